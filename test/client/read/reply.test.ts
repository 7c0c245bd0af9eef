import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { fetchResult, toHandler } from "ts-result-zod/http";
import {
  createFetch,
  err,
  fetchErrors,
  getCause,
  getResponse,
  jsonDate,
  ok,
  parseResultJson,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod/lite";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import { apiOf, breakOff, hangUp, stall } from "../../support/api";
import { resultOf } from "../../support/schemas";
import { closedPort, serveWeb } from "../../support/server";

const User = z.object({ name: z.string() });
const json = async (schema, reply, options) =>
  (await apiOf([reply])).api.json(schema, "/a?key=secret", options);
const result = async (schema, reply, options) =>
  (await apiOf([reply])).api.result(schema, "/a", options);
const problemOf = ({ code, message }) => `${code} ${message.replace(/http:\/\/[\d.:]+/g, "")}`;

test("data is what Zod gives, and its response is kept outside it", async () => {
  const user = await json(User, [201, { name: "Ada", hash: "x" }, { etag: "1" }]);
  expect(user).toStrictEqual(ok({ name: "Ada" }));
  expect(getResponse(user).headers.get("etag")).toBe("1");
  expect(await json(mini.object({ at: jsonDate }), [200, { at: "1970-01-01" }])).toEqual(
    ok({ at: new Date(0) }),
  );
});

const Stored = schemaResult(schemaResultSuccess(User), schemaResultError(fetchErrors));
const latin1 = Buffer.from('{"name":"Zoë"}', "latin1");
const utf16 = Buffer.from('\uFEFF{"name":"Ada"}', "utf16le");

test.each([
  [[200, { name: 1 }], "INVALID_RESULT /a: name: Invalid input: expected string, received number"],
  [[200, ""], "INVALID_RESULT /a: the body is empty"],
  [[200, "<html>"], "INVALID_JSON /a: HTTP 200, the body is HTML or XML, not JSON"],
  [[200, '{"name":"A'], "INVALID_JSON /a: HTTP 200, the body is malformed or truncated JSON"],
  [[200, latin1], "INVALID_JSON /a: HTTP 200, the body is not in the encoding utf-8"],
  [[200, latin1, { "content-type": "text/json;charset=ISO-8859-1" }], "utf-8, but in iso-8859-1"],
  [[200, utf16], "as the encoding UTF-16"],
  [[200, utf16.subarray(2)], "as the encoding UTF-16"],
  [[404, { error: { message: "No user" } }], "HTTP_ERROR /a: HTTP 404, No user"],
  [[500, "See /a?key=secret"], "HTTP_ERROR /a: HTTP 500, See /a"],
  [[304, ""], "HTTP_ERROR /a: HTTP 304"],
  [hangUp, "NETWORK_ERROR /a: other side closed"],
  [breakOff(200), "NETWORK_ERROR /a: "],
])("a bad reply is a failure that fetchErrors describes: %#", async (reply, problem) => {
  const failure = await json(User, reply);
  expect(problemOf(failure)).toContain(problem);
  expect(failure.message).not.toContain("secret");
  expect(Stored.parse(failure)).toStrictEqual(failure);
});

test("the limits hold for the whole body, after decompression", async () => {
  const stalls = (_, response) => response.write("{");
  const zipped = [200, gzipSync(" ".repeat(5000)), { "content-encoding": "gzip" }];
  expect((await json(User, stall, { timeoutMs: 20 })).code).toBe("TIMEOUT");
  expect((await json(User, stalls, { timeoutMs: 50 })).code).toBe("TIMEOUT");
  expect((await json(User, zipped, { maxBytes: 4999 })).code).toBe("RESPONSE_TOO_LARGE");
  expect(await json(z.null(), zipped, { maxBytes: 5000 })).toEqual(ok());
});

test("a union with no discriminator names the field of its closest option", async () => {
  const Owner = z.union([
    z.object({ id: z.int(), name: z.string() }),
    z.object({ team: z.string() }),
  ]);
  const [owner, problem] = [
    { id: 1, name: 2 },
    "name: Invalid input: expected string, received number",
  ];
  expect(problemOf(await json(Owner, [200, owner]))).toBe(`INVALID_RESULT /a: ${problem}`);
  expect(parseResultJson(resultOf(Owner), JSON.stringify(ok(owner))).message).toBe(
    `data.${problem}`,
  );
});

test("a time with no zone is refused, with advice that a client can follow", async () => {
  for (const text of ["2024-05-06T07:08:09.123456", "0001-01-01T00:00:00"]) {
    expect((await json(jsonDate, [200, `"${text}"`])).message).toContain(
      "z.iso.datetime({ local: true })",
    );
    expect(await json(z.iso.datetime({ local: true }), [200, `"${text}"`])).toEqual(ok(text));
  }
});

test("an error map can reword the message of jsonDate, also in a copy of it", async () => {
  const [Dated, text] = [z.object({ at: jsonDate.describe("When") }), "2024-05-06T07:08:09"];
  const messageWith = (error) => Dated.safeParse({ at: text }, { error }).error.issues[0].message;
  expect(messageWith(({ format }) => `Bad ${format}`)).toBe("Bad datetime");
  expect(messageWith(() => undefined)).toContain("The time zone is missing");
  z.config({ customError: () => ({ message: "Falsch" }) });
  onTestFinished(() => void z.config({ customError: undefined }));
  expect(problemOf(await json(Dated, [200, { at: text }]))).toBe("INVALID_RESULT /a: at: Falsch");
});

test("getCause gives Zod's error, or that of the network", async () => {
  expect(getCause(await json(User, [200, {}]))).toBeInstanceOf(z.ZodError);
  const failure = await createFetch({ baseUrl: await closedPort() }).json(User, "/");
  expect([getCause(failure).cause.code, getResponse(failure)]).toEqual(["ECONNREFUSED", undefined]);
});

test("a message names a redirect that was followed", async () => {
  const { api } = await apiOf([
    [302, "", { location: "/sign-in?next=secret" }],
    [200, "<html>"],
  ]);
  expect(problemOf(await api.json(User, "/me"))).toMatch(
    /^INVALID_JSON \/me \(redirected to \/sign-in\): /,
  );
});

test("any JSON is read as JSON.parse reads it, wherever its chunks end", () =>
  fc.assert(
    fc.asyncProperty(
      fc.json({ stringUnit: "binary" }),
      fc.constantFrom("", "\uFEFF", " \r\n"),
      fc.integer({ min: 1, max: 7 }),
      async (text, before, size) => {
        const bytes = Buffer.from(`${before}${text}\n`);
        const count = Math.ceil(bytes.length / size);
        const chunks = Array.from({ length: count }, (_, n) =>
          bytes.subarray(n * size, (n + 1) * size),
        );
        const headers = { "content-type": "text/plain; charset=iso-8859-1" };
        const fetch = () => new Response(ReadableStream.from(chunks), { headers });
        const api = createFetch({ baseUrl: "/", fetch });
        expect(await api.json(z.unknown(), "/")).toEqual(ok(JSON.parse(text)));
      },
    ),
  ));

test.each([
  [z.null(), ok(null)],
  [User.nullable(), ok(null)],
  [z.void(), ok(undefined)],
  [z.coerce.number().optional(), ok(undefined)],
  [z.array(User).default([]), ok([])],
  [z.boolean().default(false), ok(false)],
  [
    z
      .array(z.string())
      .nullable()
      .transform((list) => list ?? []),
    ok([]),
  ],
  [z.boolean().catch(false), ok(false)],
  [z.string().default("undefined"), ok("undefined")],
  [z.string().nullish().default("a"), ok(null)],
  [z.unknown().transform(String), ok("undefined")],
  [z.coerce.number().catch(5), ok(5)],
  [z.coerce.string().prefault("a"), ok("a")],
  [
    z.coerce
      .string()
      .nullable()
      .transform((text) => text ?? "none"),
    ok("none"),
  ],
  [z.union([z.undefined(), z.coerce.string()]), ok(undefined)],
  [z.union([z.coerce.number(), z.undefined()]), ok(undefined)],
  [z.string().default("").pipe(z.coerce.boolean()), ok(false)],
  [z.preprocess((value) => value ?? "5", z.coerce.number()), ok(5)],
  [z.preprocess((value) => value ?? "x", z.coerce.string()), ok("x")],
  [
    z.coerce
      .string()
      .pipe(z.enum(["a", "b"]))
      .catch("a"),
    ok("a"),
  ],
  [z.coerce.string().catch("a"), ok("a")],
  [z.coerce.string().regex(/^\d+$/).or(z.void()), ok(undefined)],
  [z.union([z.string().optional().readonly(), z.coerce.string()]), ok(undefined)],
  [z.string().catch("1").pipe(z.coerce.string()), ok("1")],
  [
    z
      .number()
      .default(1)
      .transform((count) => count + 1)
      .pipe(z.coerce.string()),
    ok("2"),
  ],
  ...[
    z.coerce.string().readonly(),
    z.coerce.string().toUpperCase(),
    z.coerce.boolean().transform((yes) => (yes ? "on" : "off")),
    z.lazy(() => z.coerce.string()),
    z.union([z.int(), z.coerce.string()]),
    z.preprocess((value) => value, z.coerce.number()),
    z.string().nullable().pipe(z.coerce.number()),
    z.string().optional().pipe(z.coerce.string()),
    mini.coerce.string(),
  ].map((schema) => [schema, { code: "INVALID_RESULT" }]),
  ...["number", "string", "boolean", "date"].map((type) => [
    z.coerce[type](),
    { code: "INVALID_RESULT" },
  ]),
])("an empty body is nothing, and never a made-up value: %#", async (schema, expected) => {
  expect(await json(schema, [204, ""])).toMatchObject(expected);
  expect(await result(resultOf(schema), [204, ""])).toMatchObject(expected);
});

test("parseJson replaces JSON.parse", async () => {
  expect(await json(z.string(), [200, "OK"], { parseJson: (text) => text })).toEqual(ok("OK"));
});

test("a string under z.date() gets a message that names jsonDate", async () => {
  const failure = await json(z.object({ at: z.date().nullable() }), [200, { at: "2024-03-01" }]);
  expect(problemOf(failure)).toBe(
    "INVALID_RESULT /a: at: JSON has no dates: use jsonDate in place of z.date()",
  );
});

test("an async schema works on a long list, and runs once for each row", async () => {
  const upper = vi.fn(async (name) => name.toUpperCase());
  const schema = z.array(z.object({ name: z.string().transform(upper) }));
  const { api } = await apiOf([[200, Array(50).fill({ name: "Ada" })]]);
  expect(await api.json(schema, "/")).toEqual(ok(Array(50).fill({ name: "ADA" })));
  expect(upper).toHaveBeenCalledTimes(50);
});

test("an async refinement that rejects on a small body runs once, so nothing is left unhandled", async () => {
  const lookUp = vi.fn().mockRejectedValue(new Error("down"));
  expect((await json(User.refine(lookUp), [200, { name: "Ada" }])).code).toBe("INVALID_RESULT");
  expect(lookUp).toHaveBeenCalledOnce();
});

test("a throw in a schema is a failure with that cause, and never a success", async () => {
  const throwing = z.string().transform((text) => JSON.parse(text));
  const failures = [
    await json(throwing, [200, '"{"']),
    await json(z.string(), [200, '"{"'], { errors: { "2xx": { BAD: throwing } } }),
    await json(z.string(), [400, '"{"'], { errors: { 400: { BAD: throwing } } }),
  ];
  expect(failures.map(({ code }) => code)).toEqual([
    "INVALID_RESULT",
    "INVALID_RESULT",
    "HTTP_ERROR",
  ]);
  for (const failure of failures) expect(getCause(failure)).toBeInstanceOf(SyntaxError);
});

test("an async parseJson is a TypeError, and never an empty success", async () => {
  const parseJson = async (text) => JSON.parse(text);
  await expect(json(User.partial(), [200, { name: "Ada" }], { parseJson })).rejects.toThrow(
    "Expected JSON from parseJson, but got a Promise",
  );
});

describe("a large body", () => {
  // Before 4.6, Zod cannot stop early.
  const andMore = (count) => `(and ${"compile" in z ? "maybe" : `at least ${count - 1}`} more)`;
  const rows = Array.from({ length: 30_000 }, (_, id) => ({ name: `User ${id}` }));
  const Page = z
    .object({ total: z.int(), rows: z.array(User).min(10_000) })
    .refine((page) => page.rows.length === page.total, "Incomplete");

  test("that is right is read whole", async () => {
    const page = { total: rows.length, rows };
    expect(await json(Page, [200, page])).toEqual(ok(page));
  });

  test.each([
    [{ total: 30_000, rows: rows.with(19_000, {}) }, "rows.19000.name: Invalid input"],
    [{ total: 1, rows }, "Incomplete"],
    [{ total: 60_000, rows: Array(60_000).fill({}) }, `undefined ${andMore(60_000)}`],
  ])("that is wrong gets its first real issue: %#", async (page, problem) => {
    expect((await json(Page, [200, page])).message).toContain(problem);
  });

  test("gets no issue from a refinement that counts its rows", async () => {
    const Counted = z
      .object({ total: z.int(), rows: z.array(User) })
      .refine((page) => page.rows.length === page.total, { path: ["total"] });
    const failure = await json(Counted, [200, { total: 30_000, rows: rows.with(25_000, {}) }]);
    expect(failure.details.issues.map(({ path }) => path)).toEqual([["rows", 25_000, "name"]]);
  });

  test.each([
    [30_000, z.array(User)],
    [30, z.array(User).refine(async () => true)],
  ])("of %d rows is changed only once by a preprocess that works in place", async (count, list) => {
    const toUnits = (order) => Object.assign(order, { price: order.price / 100 });
    const Order = z.preprocess(toUnits, z.object({ price: z.number(), rows: list }));
    const order = await json(Order, [200, { price: 100, rows: rows.slice(0, count) }]);
    expect(order.data.price).toBe(1);
  });

  test("meets an async schema once a call, even if the schema throws", async () => {
    const isRight = vi.fn(async () => true);
    const Throwing = z
      .array(z.int())
      .refine(isRight)
      .transform(() => JSON.parse("{"));
    for (const runs of [1, 2, 3]) {
      expect((await json(Throwing, [200, Array(30).fill(1)])).code).toBe("INVALID_RESULT");
      expect(isRight).toHaveBeenCalledTimes(runs);
    }
  });

  test("still stops early after a sync schema has thrown", async () => {
    const Rows = z.array(z.object({ name: z.string().transform((text) => JSON.parse(text)) }));
    expect(getCause(await json(Rows, [200, rows]))).toBeInstanceOf(SyntaxError);
    const failure = await json(Rows, [200, Array(30_000).fill({})]);
    expect(failure.message).toContain(andMore(30_000));
  });

  test("of an error is parsed for a result schema only if it may be a failure", async () => {
    const Listed = schemaResult(
      schemaResultSuccess(),
      schemaResultError({ LONG: z.array(z.int()) }),
    );
    const [list, parseJson] = [Array(600_000).fill(0), vi.spyOn(JSON, "parse")];
    onTestFinished(() => parseJson.mockRestore());
    const readers = [
      (body) => result(Listed, [500, body]),
      async (body) => fetchResult(Listed, (await apiOf([[500, body]])).baseUrl),
    ];
    for (const read of readers) {
      parseJson.mockClear();
      for (const body of [list, { errors: list }])
        expect((await read(body)).code).toBe("HTTP_ERROR");
      expect(parseJson.mock.calls.filter(([text]) => text.length > 2 ** 20)).toEqual([]);
      expect((await read({ details: list, ...err("LONG") })).code).toBe("LONG");
    }
  });

  test("of an error is parsed only for a schema", async () => {
    const [reply, parseJson] = [[500, Array(600_000).fill(0)], vi.fn(JSON.parse)];
    expect((await json(User, reply, { parseJson })).details.body).toHaveLength(1024);
    expect(parseJson).not.toHaveBeenCalled();
    const errors = { 500: { LONG: z.array(z.int()) } };
    expect((await json(User, reply, { errors })).code).toBe("LONG");
  });
});

describe("errors:", () => {
  const loanErrors = {
    ON_LOAN: z.object({ type: z.literal("on-loan"), dueAt: jsonDate }),
    REFUSED: z.object({ type: z.string() }),
  };

  test("an exact status wins over a range, and then the call's rule over the client's", async () => {
    const { api } = await apiOf(({ url }) => [Number(url.slice(1)), ""], {
      errors: {
        401: "CLIENT_401",
        403: "CLIENT_403",
        404: "CLIENT_404",
        "4xx": "CLIENT_4XX",
        "5xx": "CLIENT_5XX",
      },
    });
    const errors = { 304: "CALL_304", 403: "CALL_403", 404: undefined, "4xx": "CALL_4XX" };
    const codes = [];
    for (const status of [300, 304, 401, 403, 404, 409, 500]) {
      codes.push((await api.json(User, `/${status}`, { errors })).code);
    }
    expect(codes).toEqual([
      "HTTP_ERROR",
      "CALL_304",
      "CLIENT_401",
      "CALL_403",
      "CLIENT_404",
      "CALL_4XX",
      "CLIENT_5XX",
    ]);
  });

  test("a code has no details, and holds even if the body does not come", async () => {
    const options = { errors: { 404: "GONE" }, timeoutMs: 300, maxBytes: 30 };
    const stalls = (_, response) => response.writeHead(404).write("{");
    for (const reply of [
      [404, { message: "No user" }],
      [404, "x".repeat(31)],
      breakOff(404),
      stalls,
    ]) {
      expect(await json(User, reply, options)).toStrictEqual({
        status: "error",
        code: "GONE",
        message: expect.stringContaining("HTTP 404"),
      });
    }
  });

  test("in a map, the first schema that fits gives the code and the details", async () => {
    const options = { errors: { 409: loanErrors, "4xx": "OTHER", 503: { BUSY: z.string() } } };
    expect(
      await json(User, [409, { type: "on-loan", dueAt: "1970-01-01", x: 1 }], options),
    ).toMatchObject({
      code: "ON_LOAN",
      details: { type: "on-loan", dueAt: new Date(0) },
    });
    expect((await json(User, [409, { type: "limit" }], options)).code).toBe("REFUSED");
    expect((await json(User, [503, "Try later"], options)).details).toBe("Try later");
    expect((await json(User, [503, latin1], options)).code).toBe("HTTP_ERROR");

    const unknown = await json(User, [409, {}], options);
    expect([unknown.code, unknown.details]).toEqual([
      "HTTP_ERROR",
      { httpStatus: 409, body: "{}" },
    ]);
    expect(getCause(unknown)).toBeInstanceOf(z.ZodError);
  });

  test("under 2xx, a body that fits no schema is data", async () => {
    const options = { errors: { "2xx": loanErrors } };
    expect((await json(User, [200, { type: "x", name: "Ada" }], options)).code).toBe("REFUSED");
    expect(await json(User, [200, { name: "Ada" }], options)).toEqual(ok({ name: "Ada" }));
  });
});

describe("api.result:", () => {
  const Found = schemaResult(
    schemaResultSuccess(User),
    schemaResultError({ GONE: null, LATE: jsonDate }),
  );
  const errors = { 401: "SIGNED_OUT", 404: "NO_ROUTE" };

  test.each([200, 404, 500])("a declared failure wins under the status %d", async (status) => {
    const sent = err("LATE", "m", new Date(0));
    expect(await result(Found, [status, sent], { errors })).toStrictEqual(sent);
  });

  test("then the rules apply", async () => {
    expect((await result(Found, [401, err("EXPIRED")], { errors })).code).toBe("SIGNED_OUT");
    expect((await result(Found, [404, "<html>"], { errors })).code).toBe("NO_ROUTE");
  });

  test.each([
    [200, "NEW"],
    [400, "INVALID_INPUT"],
    [200, "LATE"],
  ])("an undeclared failure under %d is an HTTP_ERROR that keeps %s", async (status, code) => {
    const failure = await result(Found, [status, err(code, "The reason")]);
    expect(problemOf(failure)).toBe(`HTTP_ERROR /a: HTTP ${status}, The reason`);
    expect(failure.details).toMatchObject({ httpStatus: status, code });
  });

  test.each([
    [Found, [500, ok({ name: "Ada" })], "HTTP_ERROR"],
    [Found, [200, { name: "Ada" }], "INVALID_RESULT"],
    [Found, [204, ""], "INVALID_RESULT"],
    [resultOf(z.null()), [200, ""], "INVALID_JSON"],
    [resultOf(z.coerce.string()), [204, ""], "INVALID_RESULT"],
    [resultOf(z.null()), [204, ""], undefined],
    [resultOf(z.void()), [204, ""], undefined],
  ])("a success needs a 2xx and its data: %#", async (schema, reply, code) => {
    expect((await result(schema, reply)).code).toBe(code);
  });

  test("a schema of plain data is a TypeError", async () => {
    await expect(result(User, [200, { name: "Ada" }])).rejects.toThrow("Expected schemaResult(");
  });

  test("it reads what a handler sends", async () => {
    const late = err("LATE", "m", new Date(5));
    const endpoint = {
      method: "GET",
      path: "/",
      result: Found,
      httpStatus: { GONE: 410, LATE: 409 },
    };
    const api = createFetch({ baseUrl: await serveWeb(toHandler(endpoint, () => late)) });
    expect(await api.result(Found, "/")).toEqual(late);
  });
});

describe("onFailure", () => {
  test("gets a call's final failure once, but no success and no abort", async () => {
    const onFailure = vi.fn();
    const busy = [503, "", { "retry-after": "0" }];
    const { api, baseUrl } = await apiOf([busy, busy, [200, 1]], { onFailure, retries: 1 });
    const failure = await api.json(User, "/a?key=secret", { method: "put" });
    await api.json(z.int(), "/");
    await api.json(User, "/", { signal: AbortSignal.abort() });
    expect(onFailure.mock.calls).toEqual([[failure, { method: "PUT", url: `${baseUrl}a` }]]);
  });

  test("lets a framework's redirect pass", async () => {
    const redirect = Object.assign(new Error(), { digest: "NEXT_REDIRECT;replace;/login;307;" });
    const onFailure = () => {
      throw redirect;
    };
    const { api } = await apiOf([[401, ""]], { onFailure });
    await expect(api.json(User, "/")).rejects.toBe(redirect);
  });

  const bug = new Error("bug");
  test.each([
    () => {
      throw bug;
    },
    () => Promise.reject(bug),
  ])("may throw, which is logged: %#", async (onFailure) => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    const { api } = await apiOf([[500, ""]], { onFailure });
    expect((await api.json(User, "/")).code).toBe("HTTP_ERROR");
    await vi.waitFor(() => expect(log.mock.calls).toEqual([[bug]]));
  });
});
