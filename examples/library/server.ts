import type { AddressInfo } from "node:net";
import { serve } from "@hono/node-server";
import { Hono } from "hono";

// A stand-in for someone else's API. Its first token has expired, and its first search is busy.

const books = [
  { id: 1, title: "Flatland" },
  { id: 2, title: "Frankenstein" },
  { id: 3, title: "Faust" },
];
let loans: { id: number; bookId: number; dueAt: string }[] = [];
let searches = 0;

const app = new Hono()
  .post("/sign-in", async (c) => {
    const { password } = await c.req.json<{ password: string }>();
    if (password !== "secret") return c.body(null, 401);
    return c.json({ accessToken: "expired", refreshToken: "first" });
  })
  .post("/refresh", async (c) => {
    const { refreshToken } = await c.req.json<{ refreshToken: string }>();
    if (refreshToken !== "first") return c.body(null, 401);
    return c.json({ accessToken: "fresh", refreshToken: "second" });
  })
  .use(async (c, next) =>
    c.req.header("authorization") === "Bearer fresh" ? next() : c.body(null, 401),
  )
  .post("/sign-out", (c) => c.body(null, 204))
  .get("/me", (c) => c.json({ name: "Ada", joinedAt: "2024-03-01T10:00:00+0000" }))
  .get("/books", (c) => {
    if (++searches === 1) return c.body(null, 503);
    if (c.req.query("page")) return c.json({ books: books.slice(2), next: null });
    return c.json({ books: books.slice(0, 2), next: `${c.req.url}&page=2` });
  })
  .get("/books/:id", (c) => {
    const book = books.find(({ id }) => id === Number(c.req.param("id")));
    return book ? c.json(book) : c.notFound();
  })
  .get("/loans", (c) => c.json(loans))
  .post("/loans", async (c) => {
    const { bookId } = await c.req.json<{ bookId: number }>();
    if (bookId === 2) return c.json({ type: "on-loan", dueAt: "2030-01-15" }, 409);
    if (loans.length) return c.json({ type: "loan-limit", limit: 1 }, 409);
    loans = [{ id: 1, bookId, dueAt: "2030-02-01" }];
    return c.json(loans[0], 201);
  })
  .delete("/loans/:id", (c) => (loans.pop() ? c.body(null, 204) : c.notFound()));

export const server = serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0 });
await new Promise((resolve) => server.once("listening", resolve));

export const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
