import { createRequire } from "node:module";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { launchChromium } from "../support/browser";
import { findingsIn, lint } from "../support/eslint";
import { copyOfRepository, read, root, run, start } from "../support/project";
import { shadcnEnv } from "../support/registry";

const env = { ...shadcnEnv, PORT: "0", NEXT_TELEMETRY_DISABLED: "1" };
const urlIn = (output) => /http:\/\/127\.0\.0\.1:\d+/.exec(output)[0];

let repository = "";
let url = "";
let browser = null;
beforeAll(async () => {
  // A copy has no lib/result, so the build stands on what the shadcn CLI installs.
  repository = await copyOfRepository();
  const app = join(repository, "examples/next");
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
  const viewport = { width: 390, height: 1100 };
  page = await (await browser.newContext({ viewport, javaScriptEnabled })).newPage();
  consoleErrors = [];
  page.on("console", (entry) => entry.type() === "error" && consoleErrors.push(entry.text()));
  page.on("pageerror", (error) => consoleErrors.push(error.message));
  await page.goto(url, { waitUntil: "networkidle" });
  await picture("sign-in");
  await signIn(page);
});
afterEach(async () => {
  await page.context().close();
  expect(consoleErrors).toEqual([]);
});

async function signIn(tab) {
  await tab.getByLabel("Your name").fill("Ada");
  await tab.getByRole("button", { name: "Sign in" }).click();
  await tab.getByText("Signed in as Ada.").waitFor();
  await tab.waitForLoadState("networkidle");
}

// Chromium itself logs each of them.
function expectOnlyFailedRequests() {
  for (const text of consoleErrors.splice(0)) expect(text).toMatch(/^Failed to load resource/);
}

/** Saves a picture of the page in .tmp/screenshots. */
const picture = (name) => page.screenshot({ path: join(root, `.tmp/screenshots/${name}.png`) });
const part = (name) => page.getByLabel(name, { exact: true });
const click = (name) => page.getByRole("button", { name, exact: true }).click();
const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 20 });
const handles = () => part("Members").locator("b").allTextContents();
const expectShown = (name, text) =>
  eventually(() => part(name).locator("output").textContent()).toMatch(text);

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

test("the list is rendered on the server, and asks the API only for its next page", async () => {
  const asked = [];
  page.on("request", (request) => request.url().includes("/api/") && asked.push(request.url()));
  const html = await (await page.reload({ waitUntil: "networkidle" })).text();
  expect([html.includes("10 December 1815"), html.includes("@example.com")]).toEqual([true, false]);
  await click("Show more");
  await eventually(handles).toEqual(["ada", "grace", "alan", "emmy"]);
  expect(asked).toEqual([`${url}/api/members?after=alan`]);
  await picture("list");
});

test("when the session has ended, the list offers a way to sign in, and then goes on", async () => {
  await page.context().clearCookies();
  await click("Show more");
  await expectShown("Members", "Your session has ended.");
  // Chromium itself logs every 401; the page adds nothing to that.
  expect(consoleErrors.splice(0)).toEqual([expect.stringContaining("a status of 401")]);

  const opening = page.context().waitForEvent("page");
  await page.getByRole("link", { name: "Sign in again" }).click();
  await signIn(await opening);
  await click("Show more");
  await eventually(handles).toContain("emmy");
});

test("a user can sign out, and cannot sign in with a name of only spaces", async () => {
  await click("Sign out");
  await page.getByLabel("Your name").fill("   ");
  await click("Sign in");
  await page.getByText("Enter your name.").waitFor();
  expect((await page.request.get(`${url}/api/members`)).status()).toBe(401);
});

test("an API that is down gets plain words", async () => {
  await page.route("**/api/**", (route) => route.abort());
  await click("Show more");
  await click("Send");
  for (const name of ["Members", "Newsletter"])
    await expectShown(name, /^Something went wrong\. Try/);
  expectOnlyFailedRequests();
});

test("the download has its name and its rows", async () => {
  const saving = page.waitForEvent("download");
  await page.getByText("Download as CSV").click();
  const download = await saving;
  expect(download.suggestedFilename()).toBe("members.csv");
  expect(read(await download.path())).toMatch(/^handle,born\nada,1815-12-10\n/);
});

test("a download after the session has ended gives a message in place", async () => {
  await page.context().clearCookies();
  await page.getByText("Download as CSV").click();
  await expectShown("Members", "Your session has ended.");
  expectOnlyFailedRequests();
});

test("signing out or in while offline gives a message in place, and works once online", async () => {
  for (const [button, next] of [
    ["Sign out", "Your name"],
    ["Sign in", "Signed in as Ada."],
  ]) {
    if (button === "Sign in") await page.getByLabel("Your name").fill("Ada");
    await page.context().setOffline(true);
    await click(button);
    await page.getByText("Are you online?").waitFor();
    await page.context().setOffline(false);
    await click(button);
    await page.getByText(next).waitFor();
    expect(await page.getByText("Are you online?").count()).toBe(0);
  }
  expectOnlyFailedRequests();
});

test("a double-click on Send is one run, and the count stays after Stop", async () => {
  let runs = 0;
  page.on("request", (request) => request.url().endsWith("/newsletters") && runs++);
  await page.getByRole("button", { name: "Send" }).dblclick({ delay: 30 });
  await expectShown("Newsletter", /^Sent [1-3] of 4\. $/);
  await click("Stop");
  await expectShown("Newsletter", /^Sent [1-4] of 4\. Stopped\.$/);
  expect(runs).toBe(1);
});

test("an order is shown only to its owner", async () => {
  const ask = async (id) => (await page.request.get(`${url}/api/orders/${id}`)).json();
  expect([await ask(1), await ask(2), await ask(3)]).toEqual([
    { status: "success", data: { id: 1, item: "Lecture notes" } },
    expect.objectContaining({ code: "FORBIDDEN" }),
    expect.objectContaining({ code: "NOT_FOUND" }),
  ]);
});

test("the progress comes step by step, and can be stopped", async () => {
  await click("Send");
  await expectShown("Newsletter", /^Sent [1-3] of 4/);
  await picture("progress");
  await expectShown("Newsletter", "Sent 4 of 4.");
  await page.route("**/api/newsletters", () => {});
  await click("Send");
  expect(await part("Newsletter").locator("progress").getAttribute("value")).toBe("0");
  await click("Stop");
  await expectShown("Newsletter", "Stopped.");
});

test("the API reference lists the endpoints, and calls one", async () => {
  await page.setViewportSize({ width: 1000, height: 1400 });
  await page.getByText("API reference").click();
  await page.getByText("Send a newsletter, and follow its progress").waitFor();
  await page.getByText("List the members, newest first").click();
  await click("Try it out");
  await click("Execute");
  await eventually(() => page.locator(".live-responses-table").textContent()).toContain(
    '"handle": "ada"',
  );
  await picture("reference");
});

describe.each([{ script: "on" }, { script: "off" }])(
  "the form, with JavaScript $script,",
  ({ script }) => {
    const form = "Add a member";
    const labels = ["Handle", "Email", "Born"];
    const issues = () => part(form).locator("small").allTextContents();
    const values = () => Promise.all(labels.map((label) => part(label).inputValue()));
    const attach = (name, mimeType, text) =>
      page.getByLabel("Bio").setInputFiles({ name, mimeType, buffer: Buffer.from(text) });
    async function submit(...typed) {
      for (const [at, value] of typed.entries()) await part(labels[at]).fill(value);
      await click("Add");
    }

    test("shows each field's issue", async () => {
      const sent = page.waitForRequest((request) => request.method() === "POST");
      await attach("me.png", "image/png", "x");
      await submit("X", "nope", "");
      expect((await sent).isNavigationRequest()).toBe(script === "off");
      await eventually(issues).toEqual([
        "Use 3 to 20 lowercase letters or digits.",
        "Enter an email address.",
        "Enter a date.",
        "Choose a text file.",
      ]);
      await picture(`form-invalid-${script}`);
    });

    test("shows that a handle is taken on its field, keeps what was typed, and then adds to the list", async () => {
      const typed = ["ada", "private@example.com", "1990-02-28"];
      await part("Gets the newsletter").check();
      await attach("bio.txt", "text/plain", "Found a bug.");
      await submit(...typed);
      // Only with JavaScript can the page keep a file.
      await eventually(issues).toEqual([
        "ada is taken.",
        "",
        "",
        script === "on" ? "" : "Choose the file again.",
      ]);
      expect([await values(), await part("Gets the newsletter").isChecked()]).toEqual([
        typed,
        true,
      ]);
      await picture(`form-taken-${script}`);

      if (script === "off") await attach("bio.txt", "text/plain", "Found a bug.");
      await submit(`new${script}`);
      await expectShown(form, `Added new${script}.`);
      await eventually(() => part("Members").locator("li").first().textContent()).toBe(
        `new${script}, born 28 February 1990. Found a bug.`,
      );
      expect(await values()).toEqual(["", "", ""]);
      await picture(`form-added-${script}`);
    });

    const valid = (handle) => [handle, "private@example.com", "1990-02-28"];

    test("answers a large photo and an impossible year with messages, and keeps the fields", async () => {
      for (const born of ["0085-01-01", "2999-01-01"]) {
        const typed = valid("photo").with(2, born);
        await page.goto(url, { waitUntil: "networkidle" });
        await attach("me.png", "image/png", "x".repeat(2_500_000));
        await submit(...typed);
        await eventually(issues).toEqual([
          "",
          "",
          "Enter a date between 1800 and today.",
          "Keep it under 1 KB.",
        ]);
        expect(await values()).toEqual(typed);
      }
    });

    test.each([
      Buffer.from("Zoë", "latin1"),
      Buffer.from("\uFEFFZoe", "utf16le"),
      Buffer.from("Zoe", "utf16le"),
    ])("refuses a bio that is not UTF-8: %#", async (bytes) => {
      await attach("bio.txt", "text/plain", bytes);
      await submit(...valid("garbled"));
      await eventually(issues).toEqual(["", "", "", expect.stringContaining("UTF-8")]);
    });

    if (script === "off") return;

    test("is sent once for Enter pressed twice, however quick the save", async () => {
      let posts = 0;
      page.on("request", (request) => request.method() === "POST" && posts++);
      for (const [at, value] of valid("enter").entries()) await part(labels[at]).fill(value);
      await part("Email").press("Enter");
      await expectShown(form, "Added enter.");
      await part("Email").press("Enter");
      await eventually(handles).toContain("enter");
      expect([posts, await issues()]).toEqual([1, ["", "", "", ""]]);
    });

    test("keeps what is typed during a slow save", async () => {
      const held = new Promise((resolve) => page.route(`${url}/`, resolve, { times: 1 }));
      await submit(...valid("slow"));
      await part("Handle").fill("another");
      await (await held).continue();
      await expectShown(form, "Added slow.");
      await eventually(handles).toContain("slow");
      expect(await part("Handle").inputValue()).toBe("another");
    });

    test.each([
      ["while offline", () => page.context().setOffline(true)],
      [
        "with a file over the limit of Next.js",
        () => attach("a.txt", "text/plain", "x".repeat(11e6)),
      ],
    ])("shows a failure %s, and keeps the fields", async (_, prepare) => {
      await prepare();
      await submit(...valid("lost"));
      await expectShown(form, "That could not be sent.");
      expect(await values()).toEqual(valid("lost"));
      expectOnlyFailedRequests();
    });

    test("is sent once for a double-click, however quick the save", async () => {
      let posts = 0;
      page.on("request", (request) => request.method() === "POST" && posts++);
      for (const [at, value] of valid("twice").entries()) await part(labels[at]).fill(value);
      await page.getByRole("button", { name: "Add", exact: true }).hover();
      for (const clickCount of [1, 2]) {
        await page.mouse.down({ clickCount });
        await page.mouse.up({ clickCount });
        await expectShown(form, "Added twice.");
      }
      await eventually(handles).toContain("twice");
      expect([posts, await issues()]).toEqual([1, ["", "", "", ""]]);
    });

    test("moves the focus to the first wrong field", async () => {
      await part("Handle").fill("fine");
      await page.getByRole("button", { name: "Add", exact: true }).press("Enter");
      await eventually(() => page.evaluate(() => document.activeElement.name)).toBe("email");
    });

    test("in a second tab adds a member whom the first shows once, with a long link wrapped", async () => {
      const first = page;
      page = await first.context().newPage();
      await page.goto(url, { waitUntil: "networkidle" });
      await attach("bio.txt", "text/plain", `https://example.com/${"a".repeat(80)}`);
      await submit(...valid("second"));
      await expectShown(form, "Added second.");

      page = first;
      const before = await handles();
      await click("Show more");
      await eventually(async () => (await handles()).slice(0, 4)).toEqual(["second", ...before]);
      expect(await handles()).toEqual([...new Set(await handles())]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
      await picture("long-link");
    });
  },
);
