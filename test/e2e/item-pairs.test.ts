import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { findingsIn } from "../support/eslint";
import { bin, filesIn, read, root, run } from "../support/project";
import { serveRegistry, shadcnAdd, shadcnProject } from "../support/registry";
import { answer } from "../support/server";
import { fromTools } from "../support/tools";

const { ESLint } = fromTools("eslint");
const { configs } = fromTools("typescript-eslint");

const { items } = JSON.parse(read(root, "registry.json"));
const names = items.map(({ name }) => name);
const pairs = names.flatMap((first, index) =>
  names.slice(index + 1).map((second) => [second, first]),
);

const builders = "{ schemaResult, schemaResultError, schemaResultSuccess }";
const byHand = "Reply.parse(await (await fetch(url)).json())";

/** How each item reads a reply: its imports, and an expression. */
const readers = {
  "ts-result-zod": [`import ${builders} from "@/lib/ts-result-zod";`, byHand],
  "ts-result-zod-core": [
    `import ${builders} from "@/lib/result"; import { parseResult } from "@/lib/result";`,
    "parseResult(Reply, await (await fetch(url)).json())",
  ],
  "ts-result-zod-fetch": [
    `import ${builders} from "@/lib/result/fetch"; import { fetchResult } from "@/lib/result/fetch";`,
    "await fetchResult(Reply, url)",
  ],
  "ts-result-zod-kit": [
    `import ${builders} from "@/lib/result"; import { fetchResult } from "@/lib/result/http";`,
    "await fetchResult(Reply, url)",
  ],
};

let urls = {};
beforeAll(async () => {
  urls = await serveRegistry();
});

test.each([["ts-result-zod-fetch"], ...pairs].map((added) => [added.join(" and "), added]))(
  "%s: added by the CLI, it compiles, passes the lint and reads a reply",
  async (_, added) => {
    const url = await answer(200, { status: "success", data: "Ada" });
    const program = ([imports, expression]) => `import * as z from "zod"; ${imports}
      const url = "${url}";
      const Reply = schemaResult(schemaResultSuccess(z.string()), schemaResultError(["NOT_FOUND"]));
      const reply = ${expression};
      console.log(reply.status === "success" ? reply.data.toUpperCase() : reply.code);`;
    const folder = shadcnProject(
      Object.fromEntries(added.map((name) => [`${name}.mts`, program(readers[name])])),
    );
    for (const name of added) await shadcnAdd(folder, urls[name]);

    const targets = items
      .filter(({ name }) => added.includes(name))
      .flatMap(({ files }) => files.map(({ target }) => target.replace("@lib/", "")));
    expect(Object.keys(filesIn(folder, "src/lib")).sort()).toEqual([...new Set(targets)].sort());
    await run(folder, bin("tsc"), ["--noEmit"]);

    const parserOptions = {
      tsconfigRootDir: folder,
      project: join(folder, "tsconfig.json"),
      disallowAutomaticSingleRunInference: true,
    };
    const overrideConfig = [
      ...configs.recommendedTypeChecked,
      { languageOptions: { parserOptions } },
    ];
    const linter = new ESLint({ cwd: folder, overrideConfig, overrideConfigFile: true });
    expect(findingsIn(await linter.lintFiles(["src"]))).toEqual([]);

    for (const name of added) expect(await run(folder, bin("tsx"), [`${name}.mts`])).toBe("ADA\n");
  },
);
