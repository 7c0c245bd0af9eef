/** @module-tag matrix */
import { expect, test } from "vitest";
import { copyOfRepository, run, start } from "../support/project";
import { shadcnEnv } from "../support/registry";

test("npm run start:next starts the app in a new clone, and leaves no untracked file", async () => {
  const clone = await copyOfRepository();
  await run(clone, "git", ["init"]);
  await run(clone, "git", ["add", "."]);
  const env = { ...shadcnEnv, PORT: "0", NEXT_TELEMETRY_DISABLED: "1", CI: "" };
  const output = await start(clone, "npm", ["run", "start:next"], env, /Ready/);
  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(output);
  expect((await (await fetch(`${url}/api/members`)).json()).code).toBe("UNAUTHORIZED");
  const changed = await run(clone, "git", [
    "ls-files",
    "--others",
    "--modified",
    "--exclude-standard",
  ]);
  expect(changed).toBe("");
});
