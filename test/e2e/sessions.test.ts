// Runs the recipes of docs/sessions.md.
import { buildSync } from "esbuild";
import fc from "fast-check";
import { Hono } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import { ok } from "ts-result-zod/lite";
import { expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { gate } from "../support/api";
import { launchChromium } from "../support/browser";
import { namedBlocks } from "../support/docs";
import { load } from "../support/load";
import { read, root, run } from "../support/project";
import "../support/seed";
import { serveApi, serveWeb } from "../support/server";
import { compileRecipe, scenarios, simulate } from "../support/session-simulation";

const page = "docs/sessions.md";
const blocks = namedBlocks(page);

test("in any order of events, no call outlives its user and no token is spent twice", async () => {
  const [start, seen] = [compileRecipe(blocks["session.ts"]), new Set()];
  await fc.assert(
    fc.asyncProperty(...scenarios, async (scheduler, steps) => {
      const { faults, codes } = await simulate(start, scheduler, steps);
      expect(faults).toEqual([]);
      for (const code of codes) seen.add(code);
    }),
    { numRuns: 500 * (process.env.MORE_RUNS ?? 1) },
  );
  expect([...seen].sort()).toEqual(["ABORTED", "HTTP_ERROR", "SIGNED_OUT", "TIMEOUT", "success"]);
});

test("the same simulation finds the faults of one long-lived client, as 2b4823a taught it", async () => {
  const manual = await run(root, "git", ["show", "2b4823a:docs/fetching.md"]);
  // That recipe had no way to sign in or out, other than to set its token.
  const startOld = compileRecipe(`${/^\/\/ session.ts\n(.*?)^```/ms.exec(manual)[1]}
    session.auth = { token: () => session.token, refresh };
    export async function signIn(name, password) {
      const signedIn = await authApi.json(z.object({ token: z.string() }), "/sign-in", { json: { name, password } });
      if (signedIn.status === "success") session.token = signedIn.data.token;
      return signedIn;
    }
    export async function signOut() {
      session.token = "";
    }`);
  const found = new Set();
  await fc.assert(
    fc.asyncProperty(...scenarios, async (scheduler, steps) => {
      const { faults } = await simulate(startOld, scheduler, steps).catch(() => ({ faults: [] }));
      for (const fault of faults) found.add(fault.replace(/[r\d-]*\d/g, "N"));
    }),
  );
  expect([...found]).toEqual(
    expect.arrayContaining([
      "a call of N was sent as N",
      "N was spent twice",
      "a user who had signed out is signed in again",
    ]),
  );
});

test("the example's session is the recipe", () => {
  const bodyOf = (text) => text.slice(text.indexOf("const Tokens"));
  expect(bodyOf(read(root, "examples/library/session.ts"))).toBe(bodyOf(blocks["session.ts"]));
});

function stubStorage(text) {
  const items = new Map([["session", text]]);
  vi.stubGlobal("localStorage", {
    getItem: (key) => items.get(key),
    setItem: items.set.bind(items),
    removeItem: items.delete.bind(items),
  });
  return items;
}
const stored = JSON.stringify(ok({ accessToken: "old", refreshToken: "r" }));
const renewed = { accessToken: "new", refreshToken: "r2" };
const tokenOf = (c) => c.req.header("authorization")?.slice(7);

test.each([
  [stored, ok("new")],
  ["{", { code: "SIGNED_OUT" }],
  [JSON.stringify(ok({ token: 1 })), { code: "SIGNED_OUT" }],
  [null, { code: "SIGNED_OUT" }],
])("a page starts with the stored session %s", async (text, expected) => {
  await serveApi((app) =>
    app
      .post("/refresh", (c) => c.json(renewed))
      .get("/me", (c) => c.json("new", tokenOf(c) === "new" ? 200 : 401)),
  );
  stubStorage(text);
  expect(await (await load(page, "session.ts")).api.json(z.string(), "/me")).toMatchObject(
    expected,
  );
});

test.each([204, 500])("signing out reaches the server, and holds after a %d", async (status) => {
  const told = [];
  await serveApi((app) =>
    app.post("/sign-out", (c) => told.push(tokenOf(c)) && c.body(null, status)),
  );
  const items = stubStorage(stored);
  await (await load(page, "session.ts")).signOut();
  expect([told, items.size]).toEqual([["old"], 0]);
});

test("nothing stays stored while a sign-out waits, even if it needs a refresh", async () => {
  const storedAtEachTry = [];
  await serveApi((app) =>
    app
      .post("/refresh", (c) => c.json(renewed))
      .post("/sign-out", (c) => {
        storedAtEachTry.push(items.size);
        return c.body(null, tokenOf(c) === "new" ? 204 : 401);
      }),
  );
  const items = stubStorage(stored);
  await (await load(page, "session.ts")).signOut();
  expect(storedAtEachTry).toEqual([0, 0]);
});

test("with cookies, a wrong password is REFUSED", async () => {
  await serveApi((app) =>
    app.get("/session", (c) => c.json({ csrfToken: "a" })).post("/in", (c) => c.body(null, 401)),
  );
  const { changeUser } = await load(page, "cookie-session.ts");
  expect((await changeUser("/in", {})).code).toBe("REFUSED");
});

test("a wrong password is tried once, also with an expired token", async () => {
  const tried = [];
  await serveApi((app) =>
    app
      .post("/refresh", (c) => c.json(renewed))
      .post("/password", (c) => tried.push(tokenOf(c)) && c.body(null, 401)),
  );
  stubStorage(stored);
  const { changePassword } = await load(page, "change-password.ts");
  expect([(await changePassword("a", "b")).code, tried]).toEqual(["WRONG_PASSWORD", ["new"]]);
});

test("an SDK's token is refreshed, and its throw is a failure", async () => {
  await serveApi((app) => app.get("/me", (c) => c.json("Ada", tokenOf(c) === "new" ? 200 : 401)));
  const { clientFor } = await load(page, "sdk-session.ts");
  const me = (getIdToken) =>
    clientFor({ getIdToken }, new AbortController().signal).json(z.string(), "/me");
  expect(await me(async (force) => (force ? "new" : "old"))).toEqual(ok("Ada"));
  expect((await me(() => Promise.reject(new Error("Offline")))).code).toBe("NO_TOKEN");
});

test("a server's client has its request's cookie, if any, and ends with that request", async () => {
  const baseUrl = await serveWeb(({ headers }) => Response.json(headers.get("cookie")));
  const { clientFor } = await load(page, "request-client.ts");
  const ask = (init) => clientFor(new Request(baseUrl, init), baseUrl).json(z.unknown(), "/");
  expect([await ask({ headers: { cookie: "id=1" } }), await ask({})]).toEqual([
    ok("id=1"),
    ok(null),
  ]);
  expect((await ask({ signal: AbortSignal.abort() })).code).toBe("ABORTED");
});

test("in Chromium, with real cookies and storage, Ada's write is never saved as Bob's", async () => {
  const saved = [];
  let [csrfToken, held] = ["1", undefined];
  const app = new Hono()
    .get("/", (c) => c.html(""))
    .get("/api/session", (c) => c.json({ csrfToken }))
    .use(async (c, next) => {
      // The token recipe sends no such header.
      const isStale = ![undefined, csrfToken].includes(c.req.header("x-csrf-token"));
      if (held && c.req.path === "/api/notes")
        return held.arrived.open() ?? held.reply.opened.then(() => c.body(null, 401));
      return isStale ? c.body(null, 419) : next();
    })
    .post("/api/sign-in", async (c) => {
      const { name } = await c.req.json();
      setCookie(c, "user", name, { httpOnly: true });
      return c.json({ accessToken: name, refreshToken: name });
    })
    .post("/api/notes", async (c) =>
      c.json(saved.push(`${await c.req.json()} as ${tokenOf(c) ?? getCookie(c, "user")}`)),
    );
  const [url, browser] = [await serveWeb(app.fetch), await launchChromium()];
  onTestFinished(() => browser.close());

  for (const [name, signIn] of [
    ["cookie-session.ts", 'changeUser("/sign-in", { name })'],
    ["session.ts", 'signIn(name, "")'],
  ]) {
    const contents = `${namedBlocks(page, "ts-result-zod")[name]}
      window.signIn = (name) => ${signIn};
      window.save = async (text) => (await api.json(z.int(), "/notes", { json: text })).code ?? "saved";`;
    const stdin = { contents, loader: "ts", resolveDir: root };
    const content = buildSync({ stdin, bundle: true, write: false }).outputFiles[0].text;
    const tab = await browser.newPage();
    const open = () => tab.goto(url).then(() => tab.addScriptTag({ content }));
    await open();
    await tab.evaluate('signIn("Ada")');
    csrfToken += "1";
    expect(await tab.evaluate(`save("Ada's first")`)).toBe("saved");

    held = { arrived: gate(), reply: gate() };
    const saving = tab.evaluate(`save("Ada's second")`);
    await held.arrived.opened;
    await tab.evaluate('signIn("Bob")');
    held = held.reply.open();
    expect(await saving).toBe("ABORTED");

    await open();
    expect(await tab.evaluate(`save("Bob's")`)).toBe("saved");
    expect(saved.splice(0)).toEqual(["Ada's first as Ada", "Bob's as Bob"]);
  }
});
