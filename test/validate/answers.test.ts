import { getCause, ok, parseInput, parseResultAsync, resultFunction } from "ts-result-zod";
import { toHandler } from "ts-result-zod/http";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { guardedTest } from "../support/layer";
import { boom, explode } from "../support/results";
import { resultOf } from "../support/schemas";

const quiet = { method: "POST", path: "/", onThrow() {}, onInvalid() {} };
const post = (body) =>
  new Request("http://localhost/", {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  });
const taking = (input, body) =>
  toHandler({ ...quiet, input, result: resultOf(z.null()) }, () => ok())(post(body));
const giving = (data, value) =>
  toHandler({ ...quiet, result: resultOf(data) }, () => ok(value))(post());

test("a format of the user's under a built-in name keeps its own rule", async () => {
  const input = z.stringFormat("url", /^https:\/\//);
  expect((await taking(input, "javascript:alert(1)")).status).toBe(400);
  expect((await taking(input, "https://a")).status).toBe(200);
});

test.each([
  [z.strictObject({ a: z.string() }).and(z.object({ b: z.string() })), { a: "", b: "" }],
  [z.object({ s: z.string().includes("a", { position: 1 }) }), { s: "\na" }],
])("the first option of a union strips what a loose one would send: %#", async (first, data) => {
  const response = await giving(z.union([first, z.looseObject({})]), { ...data, password: "p" });
  expect(await response.json()).toEqual(ok(data));
});

const subclass = (Base, field, wrap) =>
  z.core.$constructor("Own", (inst, def) => {
    Base.init(inst, def);
    inst._zod[field] = wrap(inst._zod[field]);
  });

test("a subclass's own rule runs, also one that waits", async () => {
  const Work = subclass(z.ZodEmail, "check", () => (payload) => {
    if (!payload.value.endsWith(".org")) payload.issues.push({ code: "custom", input: "" });
  });
  const Slow = subclass(z.ZodString, "parse", (parse) => async (payload) => parse(payload));
  const input = z.object({ a: new Work({ ...z.email().def }), b: new Slow({ type: "string" }) });
  expect((await taking(input.pick({ a: true }), { a: "a@example.com" })).status).toBe(400);
  expect((await taking(input, { a: "a@example.org", b: "" })).status).toBe(200);
});

test("a promise from a place that the library does not know is still waited for", async () => {
  const Later = z.core.$constructor("$ZodCheckLater", (inst, def) => {
    z.core.$ZodCheck.init(inst, def);
    inst._zod.check = async ({ issues, value }) => value || issues.push({ code: "custom" });
  });
  const data = z.object({ a: z.string().check(new Later({ check: "later" })) });
  for (const schema of [resultOf(data), resultOf(data.refine(() => true))]) {
    expect(await parseResultAsync(schema, ok({ a: "a" }))).toEqual(ok({ a: "a" }));
    expect(getCause(await parseResultAsync(schema, ok({ a: "" })))).toBeInstanceOf(z.ZodError);
  }
});

test("a refinement that throws in a union's option is a throw", async () => {
  const input = z.union([z.string().refine(explode), z.string()]);
  const onThrow = vi.fn();
  expect(getCause(await parseResultAsync(resultOf(input), ok("a")))).toBe(boom);
  const call = resultFunction({ input, result: resultOf(z.string()), onThrow }, ok);
  expect([(await call("a")).code, onThrow.mock.calls]).toEqual(["UNEXPECTED_ERROR", [[boom]]]);
  expect([(await taking(input, "a")).status, (await giving(input, "a")).status]).toEqual([
    500, 500,
  ]);
});

test.each([
  [z.number().overwrite((n) => n / 0), 1],
  [z.object({ x: z.xor([z.string().min(5), z.string().max(2)]) }).refine(() => true), { x: "a" }],
])("a result that Zod cannot encode is a 500: %#", async (data, value) => {
  expect(z.safeEncode(data, value).success).toBe(false);
  expect((await giving(data, value)).status).toBe(500);
});

test("a value is read when its check starts", async () => {
  const schema = resultOf(z.object({ id: z.string().refine(async () => true), n: z.int() }));
  const data = { id: "a", n: 0 };
  const checks = [1, 2, 3].map((n) => parseResultAsync(schema, ok(Object.assign(data, { n }))));
  expect((await Promise.all(checks)).map(({ data }) => data.n)).toEqual([1, 2, 3]);
});

test("an intersection whose sides differ says that they cannot be merged", () => {
  expect(parseInput(z.string().trim().and(z.string()), " a").message).toMatch(/cannot be merged/);
});

const messageFor = (rows) => parseInput(z.array(z.object({ id: z.int("No") })), rows).message;

test("a message counts the issues that it does not name", () => {
  expect(messageFor([{}])).toBe("0.id: No");
  expect(messageFor(Array(30).fill({}))).toBe("0.id: No (and 29 more)");
});

guardedTest("a check that stopped early does not claim to know their number", () => {
  expect(messageFor(Array(3000).fill({}))).toBe("0.id: No (and maybe more)");
});
