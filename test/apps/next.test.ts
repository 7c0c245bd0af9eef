import { createRequire } from "node:module";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { launchChromium } from "../support/browser";
import { findingsIn, lint } from "../support/eslint";
import { copyOfRepository, read, root, run, start } from "../support/project";
import { serveRegistry } from "../support/registry";

const anyPort = { PORT: "0", NEXT_TELEMETRY_DISABLED: "1" };
const urlIn = (output) => /http:\/\/127\.0\.0\.1:\d+/.exec(output)[0];

let repository = "";
let env = {};
let url = "";
let browser = null;
beforeAll(async () => {
  // A copy has no lib/result, so the build stands on what the shadcn CLI installs.
  repository = await copyOfRepository();
  const app = join(repository, "examples/next");
  env = { ...anyPort, REGISTRY_URL: new URL("/r", (await serveRegistry())["ts-result-zod"]).href };
  await run(app, "npm", ["ci", "--no-audit"]);
  await run(app, "npm", ["run", "build"], env);
  url = urlIn(await start(app, "npm", ["start"], env, /Ready/));
  browser = await launchChromium();
});
afterAll(() => browser?.close());

let page = null;
let consoleErrors = [];
beforeEach(async ({ task }) => {
  const javaScriptEnabled = !task.suite?.name.includes("JavaScript 'off'");
  page = await browser.newPage({ viewport: { width: 560, height: 900 }, javaScriptEnabled });
  consoleErrors = [];
  page.on("console", (entry) => entry.type() === "error" && consoleErrors.push(entry.text()));
  page.on("pageerror", (error) => consoleErrors.push(error.message));
  await page.goto(url, { waitUntil: "networkidle" });
});
afterEach(async () => {
  await page.close();
  expect(consoleErrors).toEqual([]);
});

const form = (name) => page.getByRole("form", { name });

async function submit(name, fields, button = name) {
  for (const [label, value] of Object.entries(fields))
    await form(name).getByLabel(label).fill(value);
  await form(name).getByRole("button", { name: button, exact: true }).click();
}

/** Waits for a form to show a text, and saves a picture of that state in .tmp/screenshots. */
async function expectShown(name, text, picture) {
  await expect
    .poll(() => form(name).locator("output").textContent(), { timeout: 30_000 })
    .toBe(text);
  if (picture) await page.screenshot({ path: join(root, `.tmp/screenshots/${picture}.png`) });
}

/** Holds back the browser's requests for a member until the returned function is called. */
async function hold(handle) {
  let release = null;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.route(`**/api/members/${handle}`, (route) => released.then(() => route.continue()));
  return release;
}

test("the library comes from the kit, and its install changes no committed file", () => {
  expect(read(repository, "examples/next/lib/result/index.ts")).toBe(read(root, "src/index.ts"));
  for (const file of ["examples/next/package.json", "examples/next/tsconfig.json"]) {
    expect(read(repository, file)).toBe(read(root, file));
  }
});

test("the lint rules find nothing in it", async () => {
  const plugin = createRequire(join(root, "/"))("ts-result-zod/eslint");
  const report = await lint(join(repository, "examples/next"), plugin, ["app", "lib"]);
  expect(report.length).toBeGreaterThan(50);
  expect(findingsIn(report)).toEqual([]);
});

describe.each([{ script: "on" }, { script: "off" }])(
  "the form, with JavaScript $script,",
  ({ script }) => {
    const tick = (topic) => form("Join").getByLabel(topic).check();
    const attach = (name, mimeType, text) =>
      form("Join")
        .getByLabel("Bio")
        .setInputFiles({ name, mimeType, buffer: Buffer.from(text) });

    test("shows each field's issue, and keeps what was typed", async () => {
      await attach("me.png", "image/png", "x");
      const sent = page.waitForRequest((request) => request.method() === "POST");
      await submit("Join", { Handle: "X", Email: "nope" });
      expect((await sent).isNavigationRequest()).toBe(script === "off");
      await expectShown("Join", "Check the marked fields.", `form-invalid-${script}`);
      expect(await form("Join").locator("small").allTextContents()).toEqual([
        "Use 3 to 20 lowercase letters or digits.",
        "Enter an email address.",
        "Pick at least one topic.",
        "Choose a text file.",
      ]);
      expect(await form("Join").getByLabel("Email").inputValue()).toBe("nope");
    });

    test("shows a declared error with its details, then a success, with the file left alone", async () => {
      await tick("poetry");
      await submit("Join", { Handle: "ada", Email: "private@example.com" });
      const suggestion = script === "on" ? "ada2" : "ada3";
      await expectShown("Join", `ada is taken. Try ${suggestion}.`, `form-taken-${script}`);

      // Read on the way, because Chromium keeps no copy of a streamed reply.
      let sent = "";
      await page.route(url, async (route) => {
        const response = await route.fetch();
        sent = await response.text();
        await route.fulfill({ response });
      });
      await submit("Join", { Handle: suggestion });
      await expectShown("Join", `Welcome, ${suggestion}.`, `form-success-${script}`);
      expect(sent.replaceAll("\\", "")).toContain(`"handle":"${suggestion}","topics":["poetry"]`);
      expect(sent).not.toContain("private@example.com");
    });

    test("takes two topics and a file, and redirects", async () => {
      await tick("maths");
      await tick("poetry");
      await attach("bio.txt", "text/plain", "Found the first bug.");
      const fields = { Handle: `grace${script}`, Email: "grace@example.com" };
      await submit("Join", fields, "Join and open my page");
      await page.waitForURL(`${url}/members/grace${script}`);
      await page.getByText("A member since").waitFor();
      expect(await page.locator("main").textContent()).toContain(
        "Follows maths and poetry.Found the first bug.",
      );
      await page.screenshot({ path: join(root, `.tmp/screenshots/form-redirected-${script}.png`) });
    });
  },
);

test("the route handler sends the declared fields under the right status", async () => {
  const found = await fetch(`${url}/api/members/ada`);
  expect([found.status, await found.json()]).toEqual([
    200,
    {
      status: "success",
      data: { handle: "ada", topics: ["engines"], bio: "", joinedAt: "2024-12-10T00:00:00.000Z" },
    },
  ]);
  const missing = await fetch(`${url}/api/members/bob`);
  expect([missing.status, (await missing.json()).code]).toEqual([404, "NOT_FOUND"]);
});

test("useResult goes idle, pending, success", async () => {
  await expectShown("Look up", "Try ada.", "lookup-idle");
  const release = await hold("ada");
  await submit("Look up", { Handle: "ada" });
  await expectShown("Look up", "Looking…", "lookup-pending");
  release();
  await expectShown("Look up", "ada joined in 2024.", "lookup-success");
});

test("useResult ends in a declared error", async () => {
  await submit("Look up", { Handle: "bob" });
  await expectShown("Look up", "NOT_FOUND: Nobody is called bob.", "lookup-error");
  // Chromium itself logs every 404; the page adds nothing to that.
  expect(consoleErrors.splice(0)).toEqual([expect.stringContaining("a status of 404")]);
});

test("useResult cancels a stale request, and shows nothing of it", async () => {
  await hold("slow");
  const release = await hold("ada");
  const sent = page.waitForRequest("**/slow");
  const cancelled = page.waitForEvent("requestfailed");
  await submit("Look up", { Handle: "slow" });
  await sent;
  await submit("Look up", { Handle: "ada" });
  expect((await cancelled).url()).toContain("/slow");
  await expectShown("Look up", "Looking…");
  release();
  await expectShown("Look up", "ada joined in 2024.");
});

test("npm run start:next starts the app in a new clone", async () => {
  const clone = await copyOfRepository();
  const dev = urlIn(await start(clone, "npm", ["run", "start:next"], env, /Ready/));
  expect((await (await fetch(`${dev}/api/members/ada`)).json()).data.handle).toBe("ada");
});
