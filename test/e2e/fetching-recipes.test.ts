// Runs the examples of the guide and of the page on fetching against a Hono server.

import { streamSSE } from "hono/streaming";
import { createFetch, jsonDate, ok, parseResultJson, stringifyResult } from "ts-result-zod/lite";
import { expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { blocksOf, namedBlocks } from "../support/docs";
import { load } from "../support/load";
import { createElement, render } from "../support/react";
import { answer, serveApi } from "../support/server";

const example = (name) => load("docs/fetching.md", name);

test("the guide's form shows the total, or says what went wrong", async () => {
  const product = JSON.parse(blocksOf("docs/guide.md", /^json$/)[0]);
  const products = { 1: product, 2: { ...product, cents: "250" } };
  await serveApi((app) =>
    app.get("/products/:id", (c) => {
      const found = products[c.req.param("id")];
      return found ? c.json(found) : c.notFound();
    }),
  );
  vi.stubGlobal("FormData", window.FormData);
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const { QuoteForm } = await load("docs/guide.md", "quote-form.tsx");

  for (const [productId, typed, shown] of [
    [1, "2", "Tea: $5.00"],
    [1, "two", "Type a whole number."],
    [1, "0", "Order at least one."],
    [1, "6", `Only 5 left. More on ${new Date(product.restockAt).toLocaleDateString()}.`],
    [3, "1", "We no longer sell this."],
    [2, "1", "Something went wrong. Please try again."],
  ]) {
    const page = render(createElement(QuoteForm, { productId }));
    await vi.waitFor(() => expect(page.querySelector("input")).not.toBeNull(), 20_000);
    page.querySelector("input").value = typed;
    page.querySelector("button").click();
    await vi.waitFor(() => expect(page.querySelector("p").textContent).toBe(shown), 20_000);
  }
  expect(log).toHaveBeenCalledWith(expect.stringMatching(/products\/2: .*cents/));
});

test("a get sends its query and reads dates, and a post sends its JSON", async () => {
  await serveApi((app) => {
    app.get("/issues", (c) =>
      c.json([{ id: 1, title: new URL(c.req.url).search, closedAt: "1970-01-01" }]),
    );
    app.post("/issues", async (c) => c.json({ ...(await c.req.json()), id: 2, closedAt: null }));
  });
  const { listIssues, createIssue } = await example("issues.ts");
  expect(await listIssues()).toEqual(
    ok([{ id: 1, title: "?label=bug&label=ui&page=2", closedAt: new Date(0) }]),
  );
  expect(await createIssue("Typo")).toEqual(ok({ id: 2, title: "Typo", closedAt: null }));
});

test("z.coerce.date() makes 1970 of null, and jsonDate refuses it", () => {
  expect([z.coerce.date().parse(null), jsonDate.safeParse(null).success]).toEqual([
    new Date(0),
    false,
  ]);
});

test.each(["", "OK", '{"a":1}', "<!doctype html><p>Done"])(
  "the body %j can be ignored",
  async (body) => {
    await serveApi((app) => app.all("*", (c) => c.body(body)));
    expect(await (await example("issues.ts")).deleteIssue(1)).toEqual(ok(null));
  },
);

test("each failure of a call fits the result schema, whole", async () => {
  const body = { type: "on-loan", dueAt: "2030-01-01" };
  await serveApi((app) =>
    app.post("/loans", async (c) => c.json(body, (await c.req.json()).bookId)),
  );
  const { borrow, LoanResult } = await example("borrow.ts");
  const failures = await Promise.all([409, 401, 400].map(borrow));
  expect(failures.map(({ code }) => code)).toEqual(["ON_LOAN", "SIGNED_OUT", "HTTP_ERROR"]);
  for (const failure of failures) {
    expect(parseResultJson(LoanResult, stringifyResult(LoanResult, failure))).toEqual(failure);
  }
});

test("the retry policy also retries a conflict, but not a 404", async () => {
  const statuses = [409, 200, 404, 200];
  await serveApi((app) => app.get("/a", (c) => c.json(1, statuses.shift())));
  const { api } = await example("patient.ts");
  expect([await api.json(z.int(), "/a"), (await api.json(z.int(), "/a")).code]).toEqual([
    ok(1),
    "HTTP_ERROR",
  ]);
});

test.each([
  '</api/new/a>; rel="first", <b>; rel="next"',
  "<b>; rel=next",
  '<b>; rel="next last"',
  '<b>; title="One, two; rel=prev"; REL = Next',
  '<x>; title="rel=next"; rel="prev", <y?a=1,2>; rel=nextpage, <b>; rel="next"',
])("all pages are read by %s, also after a redirect", async (link) => {
  const origin = await serveApi((app) => {
    app.get("/old", (c) => c.redirect("/api/new/a"));
    app.get("/new/a", (c) => c.json(["a"], 200, { link }));
    app.get("/new/b", (c) => c.json(["b"]));
  });
  vi.stubGlobal("location", new URL(origin));
  const { listNames } = await example("pages.ts");
  expect([await listNames("/old"), (await listNames("/none")).code]).toEqual([
    ok(["a", "b"]),
    "HTTP_ERROR",
  ]);
});

test.each(["http://127.0.0.1:1/b", "http://[", "a", "http://user@HOST/api/b"])(
  "the link %s is a failure, and no rejection or loop",
  async (link) => {
    const origin = await serveApi((app) =>
      app.get("/a", (c) =>
        c.json(["a"], 200, { link: `<${link.replace("HOST", c.req.header("host"))}>; rel=next` }),
      ),
    );
    vi.stubGlobal("location", new URL(origin));
    expect((await (await example("pages.ts")).listNames("/a")).code).toBe("BAD_LINK");
  },
);

test("all pages are read from responses that have no URL", async () => {
  vi.stubGlobal("location", new URL("http://localhost/"));
  vi.stubGlobal("fetch", (url) =>
    url.endsWith("/api/b")
      ? Response.json(["b"])
      : Response.json(["a"], { headers: { link: "<b>; rel=next" } }),
  );
  onTestFinished(() => vi.unstubAllGlobals());
  expect(await (await example("pages.ts")).listNames("/a")).toEqual(ok(["a", "b"]));
});

test("a list's bad rows are dropped, and logged", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const { goodRows } = await example("good-rows.ts");
  const api = createFetch({ baseUrl: await answer(200, [1, "two", 3]) });
  expect(await api.json(goodRows(z.int()), "/")).toEqual(ok([1, 3]));
  expect(warn).toHaveBeenCalledExactlyOnceWith("Dropped row 1", expect.any(Array));
});

test("SWR gets the data, or a typed failure", async () => {
  await serveApi((app) => app.get("/names/1", (c) => c.json("Ada")));
  const { useName } = await load("docs/query.md", "use-name.ts");
  const pages = [1, 2, ".."].map((id) => render(createElement(() => useName(id))));
  await vi.waitFor(
    () =>
      expect(pages.map((page) => page.textContent)).toEqual([
        "Ada",
        "HTTP_ERROR",
        "UNEXPECTED_ERROR",
      ]),
    20_000,
  );
  for (const page of pages) page.unmount();
});

test("the query hook does not crash for an error that has no failure", async () => {
  const source = namedBlocks("docs/query.md")["orders.ts"].replace(
    /declare const api: \{.*?\n\};/s,
    "const api = { getOrder: () => new Promise(() => {}), listOrders: () => new Promise(() => {}) };",
  );
  const { useOrders, QueryClient, QueryClientProvider } = await load("docs/query.md", "orders.ts", {
    "orders.ts": `${source} export { QueryClient, QueryClientProvider } from "@tanstack/react-query";`,
  });
  // What a streamed prefetch leaves in the cache.
  const client = new QueryClient({ defaultOptions: { queries: { retryOnMount: false } } });
  await client.prefetchQuery({
    queryKey: ["getOrder", { id: 1 }],
    queryFn: () => Promise.reject(new Error("redacted")),
  });
  const Orders = () => `Moved to ${useOrders(1).movedTo}`;
  const page = render(createElement(QueryClientProvider, { client }, createElement(Orders)));
  await vi.waitFor(() => expect(page.textContent).toBe("Moved to undefined"), 20_000);
});

test("a stream shows its items, and then the server's error", async () => {
  await serveApi((app) =>
    app.post("/completions", async (c) => {
      const { prompt } = await c.req.json();
      return streamSSE(c, async (stream) => {
        await stream.writeSSE({ data: JSON.stringify({ text: prompt }) });
        await stream.writeSSE({ event: "error", data: '{"message":"Busy"}' });
      });
    }),
  );
  const shown = [];
  await (await load("docs/reference.md", "stream.ts")).complete("Hi", (text) => shown.push(text));
  expect(shown).toEqual(["Hi", "Failed: HTTP_ERROR"]);
});
