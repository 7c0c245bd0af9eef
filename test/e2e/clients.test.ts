import { cpSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { toRouter } from "ts-result-zod/http";
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from "vitest";
import { callLive, fileName, handlers, rightLive } from "../fixtures/live";
import { launchChromium } from "../support/browser";
import { namedBlocks } from "../support/docs";
import { fixture } from "../support/fixtures";
import { matrix } from "../support/matrix";
import {
  bin,
  install,
  project,
  read,
  root,
  run,
  start,
  toolchain,
  write,
} from "../support/project";
import { rightResults, serveReplies } from "../support/replies";
import { closedPort, serve, serveWeb } from "../support/server";
import { expectMountedAt } from "../support/shop-check";

const { url: api, requests } = await serveReplies();

let folder = "";
let browser = null;
beforeAll(async () => {
  // Outside the repository, whose tsconfig.json would send the bundlers to src/.
  folder = project();
  cpSync(join(root, "test/e2e/clients"), folder, { recursive: true });
  await install(folder, inject("tarball"));
  write(folder, { "replies.mjs": fixture("replies") });
  write(folder, {
    "replies.cjs": bundle('export * from "./replies.mjs"', { format: "cjs", packages: "external" }),
  });
  const shop = `export * from ${JSON.stringify(join(root, "test/support/shop.ts"))}`;
  write(folder, {
    "shop.mjs": bundle(shop, { format: "esm", packages: "external", tsconfigRaw: {} }),
  });
  write(folder, {
    "live.mjs": fixture("live"),
    "next/app/api/[...path]/route.js": namedBlocks("docs/mounts.md")["route.ts"],
    "next/app/api/[...path]/router.js": `import { toRouter } from "ts-result-zod/http";
      import * as live from "../../../../live.mjs";
      import * as shop from "../../../../shop.mjs";
      export const router = toRouter({ ...shop.handlers, ...live.handlers }, { prefix: "/api" });`,
  });
  browser = await launchChromium();
});
afterAll(() => browser?.close());

function bundle(contents, options) {
  const stdin = { contents, resolveDir: folder };
  return buildSync({ stdin, bundle: true, write: false, ...options }).outputFiles[0].text;
}

async function newPage(url) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(url);
  return page;
}

const serveLive = () => serveWeb(toRouter(handlers));
const serveHere = {
  bun: "Bun.serve({ fetch: router, hostname, port: 0 }).port",
  deno: "Deno.serve({ hostname, port: 0, onListen() {} }, router).addr.port",
};

test.each([
  ["node", "24", []],
  ["bun", "latest", ["--no-install"]],
  ["deno", "latest", ["run", "--allow-net=127.0.0.1", "--allow-read", "--cached-only"]],
])("%s %s, as a client and as the server of a stream", matrix, async (name, version, flags) => {
  const live = await serveLive();
  write(folder, {
    "print.mjs": `import { toRouter } from "ts-result-zod/http";
      import { callLive, handlers } from "./live.mjs";
      import { callAll } from "./replies.mjs";
      const [router, hostname] = [toRouter(handlers), "127.0.0.1"];
      const own = "http://127.0.0.1:" + ${serveHere[name] ?? new URL(live).port};
      console.log(JSON.stringify([await callAll("${api}"), await callLive("${live}"), await callLive(own)]));
      process.exit();`,
  });
  const printed = await run(folder, await toolchain(name, version), [...flags, "print.mjs"]);
  expect(JSON.parse(printed)).toEqual([rightResults, rightLive, rightLive]);
});

test("Jest 29 with jsdom", matrix, async () => {
  const env = { API: api, RIGHT_RESULTS: JSON.stringify(rightResults) };
  const args = ["--env=jsdom", "--json", "--testMatch=**/jest.test.cjs"];
  const report = JSON.parse(await run(folder, bin("jest", folder), args, env));
  expect(report).toMatchObject({ success: true, numPassedTests: report.numTotalTests });
});

test("workerd, at a date when listeners had no `this`", matrix, async () => {
  const { Miniflare } = createRequire(join(folder, "/"))("miniflare");
  const worker = `import { toRouter } from "ts-result-zod/http";
    import { callLive, handlers } from "./live.mjs";
    import { callAll } from "./replies.mjs";
    const router = toRouter(handlers, { prefix: "/api" });
    const call = async () => Response.json([await callAll("${api}"), await callLive("${await serveLive()}")]);
    export default { fetch: (request) => (request.url.includes("/api/") ? router(request) : call()) };`;
  const script = bundle(worker, { format: "esm" });
  const miniflare = new Miniflare({
    modules: true,
    script,
    compatibilityDate: "2025-07-18",
    cf: false,
  });
  onTestFinished(() => miniflare.dispose());
  const url = await miniflare.ready;
  expect(await (await fetch(url)).json()).toEqual([rightResults, rightLive]);
  // workerd ends a request whose client has left, and runs no more of its code.
  expect(await callLive(`${url}api`, { seesLeaving: false })).toEqual(rightLive);
});

test("workerd, where a refresh dies with the request that started it", matrix, async () => {
  const { Miniflare } = createRequire(join(folder, "/"))("miniflare");
  const baseUrl = await serve(({ headers }, response) =>
    response.writeHead(headers.authorization === "Bearer new" ? 200 : 401).end("1"),
  );
  const worker = `import { createFetch, ok } from "ts-result-zod/lite";
    import * as z from "zod";
    let [refreshes, onRefresh] = [0];
    const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
    const refresh = () => (refreshes++ ? ok("new") : (onRefresh(), sleep(500).then(() => ok("new"))));
    const api = createFetch({ baseUrl: "${baseUrl}", timeoutMs: 2000, auth: { token: () => "old", refresh } });
    export default {
      async fetch({ url }) {
        const call = api.json(z.int(), "/");
        if (url.endsWith("/leave")) return new Promise((resolve) => (onRefresh = () => resolve(new Response())));
        return Response.json([(await call).code ?? "success", refreshes]);
      },
    };`;
  const miniflare = new Miniflare({
    modules: true,
    script: bundle(worker, { format: "esm" }),
    compatibilityDate: "2025-07-18",
    cf: false,
  });
  onTestFinished(() => miniflare.dispose());
  const url = await miniflare.ready;
  await fetch(`${url}leave`);
  expect(await (await fetch(url)).json()).toEqual(["TIMEOUT", 1]);
  expect(await (await fetch(url)).json()).toEqual(["success", 2]);
});

describe("Chromium", () => {
  async function callInPage(page, first = "") {
    const source = `${first} import { callAll } from "./replies.mjs"; window.callAll = callAll;`;
    await page.addScriptTag({ content: bundle(source) });
    return page.evaluate((url) => window.callAll(url), api);
  }

  test("with its own fetch", async () => {
    expect(await callInPage(await newPage(api))).toEqual(rightResults);
  });

  test("createFetch renews a cookie session, retries, and follows a link from a relative base", async () => {
    const seen = [];
    const url = await serve(({ url, headers }, response) => {
      if (url.startsWith("/api")) seen.push(url);
      if (url === "/api/refresh") response.writeHead(204, { "set-cookie": "id=1" }).end();
      else if (!url.startsWith("/api")) response.end();
      else if (!headers.cookie) response.writeHead(401).end();
      else if (url === "/api/stalled")
        response.writeHead(200, { "content-type": "application/json" }).write("{");
      else if (url === "/api/old") response.writeHead(302, { location: "/sign-in" }).end();
      else if (url === "/api/busy" && seen.indexOf(url) === seen.length - 1)
        response.writeHead(503).end();
      else response.end('\uFEFF"1970-01-01"');
    });
    const page = await newPage(url);
    const source = `import * as z from "zod";
      import { createFetch, jsonDate } from "ts-result-zod/lite";
      const refresh = () => createFetch({ baseUrl: "/api" }).json(z.null(), "/refresh", { method: "POST" });
      const api = createFetch({ baseUrl: "/api", retries: 1, auth: { refresh } });
      const get = (path, options) =>
        api.json(jsonDate, path, options).then(({ data, message }) => message ?? data.getTime(), String);
      window.callAll = async () => [
        ...(await Promise.all([get("/a"), get("/b", { json: 1 })])),
        await get("/busy"),
        await get(location.origin + "/api/next"),
        await get("/old"),
        await get("/stalled", { timeoutMs: 200 }),
        await get("/%2e%2e/admin"),
      ];`;
    await page.addScriptTag({ content: bundle(source) });
    expect(await page.evaluate(() => window.callAll())).toEqual([
      ...[0, 0, 0, 0],
      `/api/old (redirected to ${url}sign-in): the body is empty`,
      "/api/stalled: timed out after 200 ms",
      expect.stringMatching(/^TypeError: api.json: Expected a path/),
    ]);
    expect(seen.filter((path) => /refresh|busy/.test(path))).toEqual([
      "/api/refresh",
      "/api/busy",
      "/api/busy",
    ]);
  });

  test("reads a stream, by our client and by its own EventSource, and saves a file under its name", async () => {
    const url = await serveLive();
    const page = await newPage(url);
    await page.addScriptTag({
      content: bundle('import { callLive } from "./live.mjs"; window.callLive = callLive;'),
    });
    expect(await page.evaluate(() => window.callLive(""))).toEqual(rightLive);

    const listen = () =>
      new Promise((resolve) => {
        const [source, items] = [new EventSource("/count/a"), []];
        source.onmessage = ({ data }) => items.push(JSON.parse(data).data) && fetch("/allow/a");
        source.addEventListener("end", () => resolve(source.close() ?? items));
      });
    expect(await page.evaluate(listen)).toEqual([1, 2]);

    const saving = page.waitForEvent("download");
    await page.evaluate(() => window.location.assign("/download/a"));
    const download = await saving;
    // No file system takes a quote, so Chromium puts another character in its place.
    expect(download.suggestedFilename()).toBe(fileName.replaceAll('"', "_"));
    expect([...readFileSync(await download.path())]).toEqual([0xff, 0]);
  });

  test("with React Native's polyfills in its place: whatwg-fetch and abort-controller", async () => {
    const page = await newPage(api);
    await page.evaluate(() => {
      const missing = "fetch Request Response Headers TextDecoder ReadableStream".split(" ");
      for (const name of missing) delete window[name];
    });
    // The package's browser entry would only hand back the browser's own class.
    const polyfills = `import "whatwg-fetch";
      import { AbortController } from "abort-controller/dist/abort-controller.mjs";
      window.AbortController = AbortController;`;
    expect(await callInPage(page, polyfills)).toEqual(rightResults);
    const used = () => [fetch.polyfill, "throwIfAborted" in new AbortController().signal];
    expect(await page.evaluate(used)).toEqual([true, false]);
  });
});

test("a SvelteKit load, on the server and again as the page hydrates", matrix, async () => {
  const app = join(folder, "sveltekit");
  await run(app, bin("vite", folder), ["build"]);
  const { origin, port } = new URL(await closedPort());
  await start(
    app,
    "node",
    ["build"],
    { HOST: "127.0.0.1", PORT: port, ORIGIN: origin },
    /Listening/,
  );

  const html = await (await fetch(`${origin}/?api=${api}`)).text();
  const [, escaped] = /<pre id="server">(.*?)<\/pre>/.exec(html);
  expect(JSON.parse(escaped.replaceAll("&lt;", "<").replaceAll("&amp;", "&"))).toEqual(
    rightResults,
  );

  requests.length = 0;
  const page = await newPage(`${origin}/?api=${api}`);
  expect(JSON.parse(await page.locator("#browser").textContent())).toEqual(rightResults);
  expect(requests.filter((path) => path === "/success")).toHaveLength(1);
});

describe("a Next.js server component", matrix, () => {
  let [origin, env, headline] = ["", {}, "Good news"];
  const [asked, closers] = [[], []];
  afterAll(() => closers.pop()?.());
  const timesAsked = (path) => asked.filter((one) => one === path).length;
  beforeAll(async () => {
    const flaky = await serve(
      ({ url }, response) => {
        const isFirst = asked.push(url) && timesAsked(url) === 1;
        if (url === "/headline")
          response.writeHead(headline ? 200 : 503).end(JSON.stringify(headline));
        else response.writeHead(isFirst ? Number(url.slice(-3)) : 200).end('"done"');
      },
      (close) => closers.push(close),
    );
    const recipe = namedBlocks("docs/fetching.md", "ts-result-zod")["page.tsx"];
    write(folder, { "next/app/news/page.js": recipe.replace("revalidate = 60", "revalidate = 1") });
    env = { API: api, FLAKY: flaky, API_URL: flaky, PORT: "0", NEXT_TELEMETRY_DISABLED: "1" };
    const next = bin("next", folder);
    await run(folder, next, ["build", "next"], env);
    const output = await start(
      folder,
      next,
      ["start", "next", "--hostname", "127.0.0.1"],
      env,
      /Ready/,
    );
    origin = /http:\/\/127\.0\.0\.1:\d+/.exec(output)[0];
  });

  async function shown(path) {
    requests.length = 0;
    return JSON.parse(await (await newPage(origin + path)).locator("pre").textContent());
  }

  test("gives the right result for every reply, deadlines included", async () => {
    expect(await shown("/replies")).toEqual(rightResults);
  });

  test("with an uncached fetch builds as a dynamic page", async () => {
    expect(await shown("/uncached")).toEqual(rightResults.nullable.data);
    expect(requests).toEqual(["/bare?uncached"]);
  });

  test("shares one request with two others that fetch the same URL", async () => {
    expect(await shown("/thrice")).toEqual(["success", "success", "success"]);
    expect(requests).toEqual(["/bare?thrice"]);
  });

  test.each([
    ["/retried", "render", 3],
    ["/built", "build", 2], // A build caches the first good reply, so one second try serves both.
  ])(
    "at %s sends a retry and a resend of its own, after one shared first try",
    async (path, name, times) => {
      expect(await shown(path)).toEqual(Array(4).fill("success"));
      expect([timesAsked(`/${name}/503`), timesAsked(`/${name}/401`)]).toEqual([times, times]);
    },
  );

  test("can redirect from onFailure", async () => {
    expect((await fetch(`${origin}/signed-out`, { redirect: "manual" })).status).toBe(307);
  });

  test("with the manual's recipe keeps the last good page through a 503", async () => {
    const shownHeadline = async () =>
      /<h1>(.*?)<\/h1>/.exec(await (await fetch(`${origin}/news`)).text())?.[1];
    const before = timesAsked("/headline");
    headline = "";
    while (timesAsked("/headline") < before + 2) expect(await shownHeadline()).toBe("Good news");
    headline = "Better news";
    await expect.poll(shownHeadline, { timeout: 60_000 }).toBe("Better news");
  });

  test("with a wrong revalidate fails the build", async () => {
    write(folder, {
      "wrong/app/layout.js": read(folder, "next/app/layout.js"),
      "wrong/app/page.js": `import { createFetch } from "ts-result-zod/lite";
        import * as z from "zod";
        const api = createFetch({ baseUrl: process.env.API, next: { revalidate: "60" } });
        export default async () => (await api.json(z.unknown(), "/bare")).status;`,
    });
    await expect(run(folder, bin("next", folder), ["build", "wrong"], env)).rejects.toThrow(
      "Invalid revalidate value",
    );
  });

  test("has the manual's route beside it, which serves the shop, a stream and a file", () =>
    expectMountedAt(`${origin}/api`));

  test.each([
    ["attempt", 307],
    ["compose", 307],
    ["handler", 307],
    ["refinement", 307],
    ["notFound", 404],
  ])("can leave the page through %s", async (way, status) => {
    const response = await fetch(`${origin}/redirected?through=${way}`, { redirect: "manual" });
    expect(response.status).toBe(status);
  });
});
