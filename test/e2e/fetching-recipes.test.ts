// Runs the examples of the guide and of the page on fetching against a Hono server.

import { Hono } from "hono";
import { streamSSE } from "hono/streaming";
import { err, ok } from "ts-result-zod";
import { fetchJson } from "ts-result-zod/fetch";
import { expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { blocksOf } from "../support/docs";
import { load } from "../support/load";
import { createElement, render } from "../support/react";
import { answer, serveWeb } from "../support/server";

const example = (name) => load("docs/fetching.md", name);

/** Serves the routes under /api, and resolves relative URLs to that server, as a browser does. */
async function serveApi(addRoutes) {
  const app = new Hono().basePath("/api");
  addRoutes(app);
  const origin = await serveWeb(app.fetch);
  const send = fetch;
  vi.stubGlobal("fetch", (url, init) => send(new URL(url, origin), init));
  onTestFinished(() => vi.unstubAllGlobals());
  return origin;
}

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
    [1, "6", "Only 5 left."],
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

test("a get sends its query, and reads dates", async () => {
  await serveApi((app) =>
    app.get("/issues", (c) =>
      c.json([
        { id: 1, title: new URL(c.req.url).search, closedAt: null },
        { id: 2, title: "Typo", closedAt: "2024-03-01T10:00:00Z" },
      ]),
    ),
  );
  const { showIssues } = await example("get.ts");
  expect(await showIssues()).toEqual(["?label=bug&label=ui&page=2, open", "Typo, 2024"]);
});

test("z.coerce.date() makes 1970 of null, and z.date() refuses it", async () => {
  const url = await answer(200, "null");
  expect(await fetchJson(z.coerce.date(), url)).toEqual(ok(new Date(0)));
  expect((await fetchJson(z.date(), url)).code).toBe("INVALID_RESULT");
});

test("a post sends its token and its JSON", async () => {
  await serveApi((app) =>
    app.post("/issues", async (c) => {
      if (c.req.header("authorization") !== "Bearer key") return c.body(null, 401);
      return c.json({ id: (await c.req.json()).title.length });
    }),
  );
  expect(await (await example("post.ts")).createIssue("key", "Typo")).toEqual(ok({ id: 4 }));
});

test("each status gives its declared code", async () => {
  await serveApi((app) =>
    app.post("/charges", async (c) =>
      c.json({ id: "ch_1", reason: "expired" }, (await c.req.json()).cents),
    ),
  );
  const { charge } = await example("charge.ts");
  expect(await Promise.all([200, 402, 409, 503].map(charge))).toEqual([
    "Paid: ch_1",
    "Declined: expired",
    "REJECTED",
    "UNAVAILABLE",
  ]);
});

test("a typed error fits the result schema, which strips the details that it lacks", async () => {
  await serveApi((app) =>
    app.post("/loans", async (c) => c.json({ dueAt: "2030-01-01" }, (await c.req.json()).bookId)),
  );
  const { borrow, BorrowResult } = await example("borrow.ts");
  const [onLoan, signedOut] = [await borrow(409), await borrow(401)];
  expect(BorrowResult.parse(onLoan).details.body).toEqual({ dueAt: new Date("2030-01-01") });
  expect(signedOut.details.httpStatus).toBe(401);
  expect(BorrowResult.parse(signedOut)).toEqual(err("SIGNED_OUT", signedOut.message));
});

test("the effect shows the user, and aborts its request when the component goes away", async () => {
  const signals = [];
  await serveApi((app) => {
    app.get("/users/1", (c) => c.json({ name: "Ada" }));
    app.get("/users/2", (c) => new Promise(() => signals.push(c.req.raw.signal)));
  });
  const { useUser } = await example("use-user.ts");
  const Name = ({ id }) => useUser(id)?.data.name;
  const [loaded, pending] = [1, 2].map((id) => render(createElement(Name, { id })));
  await vi.waitFor(() => expect([loaded.textContent, signals.length]).toEqual(["Ada", 1]), 20_000);
  pending.unmount();
  await vi.waitFor(() => expect(signals[0].aborted).toBe(true), 20_000);
});

test("GraphQL's errors are a failure, even beside data", async () => {
  const data = { viewer: { name: "Ada" } };
  const errors = [{ message: "Slow down" }];
  const replies = [{ data }, { data, errors }];
  await serveApi((app) => app.post("/graphql", (c) => c.json(replies.shift())));
  const { getViewer } = await example("graphql.ts");
  expect(await getViewer()).toEqual(ok({ data }));
  expect(await getViewer()).toMatchObject({ code: "GRAPHQL_ERROR", details: { body: { errors } } });
});

test("all pages are read, and a failed page is the outcome", async () => {
  const pages = { first: { names: ["a"], next: "b" }, b: { names: ["b"], next: null } };
  await serveApi((app) =>
    app.get("/names", (c) => c.json(pages[c.req.query("cursor") ?? "first"])),
  );
  const { listNames } = await example("pages.ts");
  expect(await listNames()).toEqual(ok(["a", "b"]));
  pages.b = {};
  expect((await listNames()).code).toBe("INVALID_RESULT");
});

test.each(["", " Two lines\n\n", "OK", '{"a":1}', "<!doctype html><p>Done"])(
  "the body %j is read as text, or ignored",
  async (body) => {
    await serveApi((app) => app.all("*", (c) => c.body(body)));
    const { getNotes, deleteIssue } = await example("text.ts");
    expect([await getNotes(), await deleteIssue(1)]).toEqual([ok(body.trim()), ok(null)]);
    expect(await (await fetchJson(z.file(), "/api/notes.txt")).data.text()).toBe(body);
  },
);

test("snake_case becomes camelCase", async () => {
  await serveApi((app) =>
    app.get("/users/1", (c) => c.json({ full_name: "Ada", created_at: "1815-12-10" })),
  );
  expect(await (await example("camel-case.ts")).getUser(1)).toEqual(
    ok({ fullName: "Ada", createdAt: new Date("1815-12-10") }),
  );
});

test("the wrapper adds its base URL and token to a path, and no token to a URL", async () => {
  const origin = await serveApi((app) =>
    app.get("/profile", (c) => c.json({ name: `${c.req.header("authorization")}` })),
  );
  vi.stubGlobal("sessionStorage", { getItem: () => "key" });
  expect(await (await example("profile.ts")).getProfile()).toEqual(ok({ name: "Bearer key" }));
  const api = (await example("api.ts")).createApi("/api", () => "key");
  expect(await api(z.unknown(), new URL("api/profile", origin))).toEqual(ok({ name: "undefined" }));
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
  await (await example("stream.ts")).complete("Hi", (text) => shown.push(text));
  expect(shown).toEqual(["Hi", "Failed: HTTP_ERROR"]);
});

test("an API that answers with results gives its own failure", async () => {
  await serveApi((app) => app.get("/names/2", (c) => c.json(err("NOT_FOUND", "Nobody"), 404)));
  expect(await (await example("results.ts")).getName(2)).toEqual(err("NOT_FOUND", "Nobody"));
});
