import { transformSync } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { matrixUnless } from "../support/matrix";
import { filesIn, read, root, run, tool } from "../support/project";
import { shadcnProject } from "../support/registry";
import { serve } from "../support/server";

// The CLI rewrites the files that it installs, by the settings in components.json.

const { items } = JSON.parse(read(root, "registry.json"));
const components = JSON.parse(read(root, "components.json"));

const colors = {
  light: { background: "white", border: "neutral-200" },
  dark: { background: "black", border: "neutral-800" },
};
const colorTable = {
  inlineColors: colors,
  cssVars: colors,
  inlineColorsTemplate: "",
  cssVarsTemplate: "",
};
const canary = {
  name: "canary",
  type: "registry:lib",
  files: [
    { path: "a.ts", type: "registry:lib", target: "@lib/a.ts", content: 'export const a = " ";\n' },
  ],
};

let registry = "";
let stop = () => {};
beforeAll(async () => {
  const url = await serve(
    ({ url }, response) => {
      response.setHeader("content-type", "application/json");
      if (url.startsWith("/r/colors/")) return response.end(JSON.stringify(colorTable));
      if (url === "/r/canary.json") return response.end(JSON.stringify(canary));
      const isItem = items.some(({ name }) => url === `/r/${name}.json`);
      return isItem ? response.end(read(root, "registry", url)) : response.writeHead(404).end("{}");
    },
    (close) => {
      stop = close;
    },
  );
  registry = `${url}r`;
});
afterAll(() => stop());

async function install(names, { tailwind, ...settings }) {
  const folder = shadcnProject({
    // With Zod listed, the CLI has nothing to download.
    "package.json": { private: true, type: "module", dependencies: { zod: "^4.6.0" } },
    "jsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
    "src/index.css": '@import "tailwindcss";',
    "components.json": {
      ...components,
      ...settings,
      tailwind: { ...components.tailwind, css: "src/index.css", baseColor: "neutral", ...tailwind },
    },
  });
  const urls = names.map((name) => `${registry}/${name}.json`);
  await run(folder, tool("shadcn"), ["add", ...urls, "--yes"], {
    REGISTRY_URL: registry,
  });
  return filesIn(folder, "src/lib");
}

/** The program without its types, comments and layout, and without fields that only declare a type. */
const programOf = (code) =>
  transformSync(code, {
    loader: "ts",
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    minifyWhitespace: true,
    minifySyntax: true,
    legalComments: "none",
  })
    .code.replace("export{};", "")
    .trim();

const settings = {
  "CSS variables": { tailwind: { cssVariables: true } },
  "inline colours": { tailwind: { cssVariables: false } },
  "a prefix, rsc and the other transforms": {
    tailwind: { cssVariables: false, prefix: "tw:" },
    style: "base-nova",
    rsc: true,
    rtl: true,
    iconLibrary: "lucide",
    menuColor: "inverted",
  },
  JavaScript: { tailwind: { cssVariables: false }, tsx: false },
};

// The single file and the kit have every file between them.
const everyFile = [items[0], items.at(-1)];

for (const added of [everyFile, ...items.map((item) => [item])]) {
  test.each(Object.keys(settings))(
    `${added.map(({ name }) => name).join(" and ")}, with %s: the program that we wrote`,
    matrixUnless(added === everyFile),
    (setting) => expectUnchanged(added, setting),
  );
}

async function expectUnchanged(added, setting) {
  const names = added.map(({ name }) => name);
  const files = added.flatMap((item) => item.files);
  const installed = await install(names, settings[setting]);
  const isTypeScript = settings[setting].tsx !== false;
  const expected = files.map(({ path, target }) => {
    const file = target.replace("@lib/", "");
    const source = read(root, path);
    return isTypeScript ? [file, source] : [file.replace(/ts$/, "js"), programOf(source)];
  });
  const found = Object.entries(installed).map(([file, code]) => [
    file,
    isTypeScript ? code : programOf(code),
  ]);
  expect(Object.fromEntries(found)).toEqual(Object.fromEntries(expected));
}

test("with inline colours the CLI does rewrite a quoted string", async () => {
  expect(await install(["canary"], settings["inline colours"])).toEqual({
    "a.ts": 'export const a = "";\n',
  });
});
