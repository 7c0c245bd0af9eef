import { parseInput, schemaForm } from "ts-result-zod";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import { isoDate, Tree } from "../support/schemas";

/** Reads a query by a shape, and gives the value, or each issue as "path: message". */
function read(shape, query) {
  const result = parseInput(schemaForm(z.object(shape)), new URLSearchParams(query));
  return (
    result.data ?? result.details.issues.map(({ path, message }) => `${path.join(".")}: ${message}`)
  );
}

function formOf(...entries) {
  const form = new FormData();
  for (const entry of entries) form.append(...entry);
  return form;
}

test.each([
  [z.number(), " 42 ", 42],
  [z.number(), "-1.5e2", -150],
  [z.int().optional().readonly(), "007", 7],
  [z.bigint(), "9007199254740993", 9007199254740993n],
  [z.string(), " 42 ", " 42 "],
  [z.string(), "", ""],
  [z.literal([1, 2]), "2", 2],
  [z.literal("auto").or(z.number()), "auto", "auto"],
  [z.literal("auto").or(z.number()), "5", 5],
  [z.string().or(z.number()), "5", "5"],
  [z.boolean(), "on", true],
  [z.boolean(), "false", false],
  [z.coerce.boolean(), "false", false],
  [z.stringbool(), "no", false],
  [isoDate, "1970-01-01T00:00:00Z", new Date(0)],
  [z.date(), "1970-01-01T00:00:00.000Z", new Date(0)],
  [z.number().nullable(), "", null],
  [z.number().default(5), " ", 5],
  [z.preprocess((text) => text.length, z.number()), "123", 3],
  [mini.optional(mini.number()), "1", 1],
])("text takes the type of its field: %#", (a, text, value) => {
  expect(read({ a }, [["a", text]])).toEqual({ a: value });
});

describe.each([z.number(), z.bigint(), z.coerce.number(), z.coerce.bigint()])("number %#", (a) => {
  test.each(["", " ", "1,5", "0x10", "1_000", "Infinity", "4 2"])(
    "is never guessed from %j",
    (text) => {
      expect(read({ a }, [["a", text]])).toEqual([expect.stringMatching(/^a: .*(number|bigint)/)]);
    },
  );
});

test("a checkbox that is missing is false, whatever its default", () => {
  const shape = { a: z.boolean(), b: z.boolean().default(true), c: z.object({ d: z.boolean() }) };
  expect(read(shape, "")).toEqual({ a: false, b: false, c: { d: false } });
  expect(read({ terms: z.literal(true, "Accept") }, "")).toEqual(["terms: Accept"]);
});

test.each([
  ["", []],
  ["a=1", [1]],
  ["a=1&a=2", [1, 2]],
  ["a[]=1&a[]=2", [1, 2]],
  ["a[1]=2&a[0]=1", [1, 2]],
])("%j fills an array", (query, a) => {
  expect(read({ a: z.array(z.int()) }, query)).toEqual({ a });
  expect(read({ a: z.array(z.int()).default([9]) }, query)).toEqual({ a });
});

test("a blank optional field is absent", () => {
  const address = z.object({ city: z.string(), main: z.boolean() }).optional();
  const shape = {
    a: z.email().optional(),
    b: z.int().optional(),
    c: z.array(z.int()).optional(),
    address,
  };
  expect(read(shape, "a=&b=&address.city=")).toStrictEqual({});
});

test("names nest", () => {
  const shape = {
    address: z.object({ city: z.string() }),
    rows: z.array(z.object({ name: z.string(), done: z.boolean() })),
    scores: z.record(z.string(), z.int()),
    pair: z.tuple([z.string(), z.int()]),
    "user.id": z.int(),
    tree: Tree,
  };
  const query = `address.city=Oslo&rows[0].name=a&rows[1].name=b&rows[1][done]=on&scores[x.y]=1\
&pair=1&pair=1&user.id=7&tree.name=a&tree.children[0].name=b`;
  expect(read(shape, query)).toEqual({
    address: { city: "Oslo" },
    rows: [
      { name: "a", done: false },
      { name: "b", done: true },
    ],
    scores: { "x.y": 1 },
    pair: ["1", 1],
    "user.id": 7,
    tree: { name: "a", children: [{ name: "b", children: [] }] },
  });
});

test("a row of which nothing was sent keeps its place", () => {
  expect(read({ on: z.array(z.boolean()) }, "on[2]=on")).toEqual({ on: [false, false, true] });
});

test("a union is read by the option that its tag names", () => {
  const schema = z.discriminatedUnion("by", [
    z.strictObject({ by: z.literal("post"), to: z.int(), express: z.boolean() }),
    z.strictObject({ by: z.literal("mail"), to: z.string() }),
  ]);
  const parse = (query) => schemaForm(schema).parse(new URLSearchParams(query));
  expect(parse("by=post&to=1")).toEqual({ by: "post", to: 1, express: false });
  expect(parse("by=mail&to=1")).toEqual({ by: "mail", to: "1" });
});

test("intersections, required fields and a catch are read as their plain forms are", () => {
  const parse = (schema, query) => schemaForm(schema).parse(new URLSearchParams(query));
  const Page = z.object({ limit: z.literal("all").or(z.number()) });
  expect(parse(Page.and(z.object({ q: z.string() })), "limit=5&q=x")).toEqual({ limit: 5, q: "x" });
  const Loose = z.object({ a: z.array(z.string()).optional(), b: z.string().optional() });
  expect(parse(Loose.required(), "b=")).toEqual({ a: [], b: "" });
  expect(read({ a: z.coerce.number().catch(1) }, "a=0x10")).toEqual({ a: 1 });
});

test("two values for a single field are an issue, except a hidden field and then its checkbox", () => {
  expect(read({ a: z.boolean() }, "a=0&a=1")).toEqual({ a: true });
  expect(read({ a: z.boolean() }, "a=&a=on")).toEqual({ a: true });
  for (const [a, query] of [
    [z.boolean(), "a=1&a=0"],
    [z.coerce.string(), "a=x&a=y"],
  ]) {
    expect(read({ a }, query)).toEqual(["a: Expected one value, received 2"]);
  }
});

test("two files under one name both arrive, and an untouched file field is absent", () => {
  const schema = schemaForm(z.object({ many: z.array(z.file()), one: z.file().optional() }));
  const [a, b] = [new File(["a"], "a.txt"), new File([], "empty.txt")];
  expect(schema.parse(formOf(["many", a], ["many", b])).many.map(({ name }) => name)).toEqual([
    "a.txt",
    "empty.txt",
  ]);
  for (const untouched of [new File([], ""), new File([], "undefined"), ""]) {
    expect(schema.parse(formOf(["many", untouched], ["one", untouched]))).toStrictEqual({
      many: [],
    });
  }
  expect(schema.safeParse(formOf(["one", a], ["one", b])).error.issues[0].path).toEqual(["one"]);
});

test("React's own fields are ignored, and any other unknown one is the schema's to judge", () => {
  const schema = schemaForm(z.strictObject({}));
  expect(schema.parse(formOf(["$ACTION_ID_1", ""], ["$ACTION_1:0", "{}"]))).toEqual({});
  expect(schema.safeParse(formOf(["other", "1"])).error.issues[0].code).toBe("unrecognized_keys");
});

test.each([
  ["__proto__.admin=1", /named __proto__/],
  ["a[__proto__][admin]=1", /named __proto__/],
  ["a[999999999]=1", /^a: .*index that is too large/],
  [`a${".b".repeat(5000)}=1`, /^a: .*at most 32 levels/],
  ["a=1&a.b=2", /^a: Has both/],
])("an unsafe name is an issue: %#", (query, issue) => {
  expect(read({ a: z.unknown() }, query)).toEqual([expect.stringMatching(issue)]);
  expect({}.admin).toBeUndefined();
});

test("constructor.prototype is a field like any other", () => {
  const schema = schemaForm(z.looseObject({}));
  expect(schema.parse(new URLSearchParams("constructor.prototype.admin=1")).constructor).toEqual({
    prototype: { admin: "1" },
  });
  expect({}.admin).toBeUndefined();
});

test("anything but a form is an issue", () => {
  expect(parseInput(schemaForm(z.object({})), {}).message).toMatch(
    /expected FormData, received object/,
  );
});

const boxes = z.object({ email: z.boolean(), sms: z.boolean() });
const allOn = { email: true, sms: true };
const allOff = { email: false, sms: false };

test.each([
  [boxes.default(allOn), allOff],
  [boxes.prefault(allOn), allOff],
  [z.object({ by: boxes }).default({ by: allOn }), { by: allOff }],
  [z.stringbool().default(true), false],
  [z.stringbool({ truthy: ["ja"], falsy: ["nein"] }).default(true), false],
  [z.record(z.enum(["read", "write"]), z.boolean().default(true)), { read: false, write: false }],
  [z.record(z.string(), z.boolean()).default({ read: true }), {}],
  [z.tuple([z.boolean(), z.boolean()]).default([true, true]), [false, false]],
])("no default speaks for boxes that are off: %#", (a, off) => {
  expect(read({ a }, "")).toEqual({ a: off });
});

test.each([
  z.object({ city: z.string(), main: z.boolean() }).default({ city: "Oslo", main: true }),
  z.object({ city: z.string().optional() }).default({ city: "Oslo" }),
  z.tuple([z.int(), z.int()]).default([0, 9]),
  boxes.or(z.object({ id: z.int() })).default({ id: 7 }),
])("a default stands for a group that was not in the form: %#", (a) => {
  expect(read({ a }, "")).toEqual({ a: a.parse(undefined) });
});

test("the last boxes of a tuple, and the box behind a hidden field, are read", () => {
  expect(read({ a: z.tuple([z.boolean(), z.boolean()]) }, "a[0]=on")).toEqual({ a: [true, false] });
  const a = z.stringbool().default(true);
  expect([read({ a }, "a=0&a=1"), read({ a }, "a=")]).toEqual([{ a: true }, { a: false }]);
});

test("a group that holds itself ends", () => {
  const Chain = z.object({
    on: z.boolean(),
    get next() {
      return Chain.nullable().default(null);
    },
  });
  expect(read({ a: Chain }, "")).toEqual({ a: { on: false, next: null } });
});

const all = z.object({ all: z.boolean() });
const text = (key) => z.object({ [key]: z.string() });

test.each([
  [all.or(z.object({ id: z.int() })), "id=7", { id: 7 }],
  [all.or(z.object({ id: z.int() })), "id=", { all: false }],
  [text("email").or(text("phone")), "email=&phone=1", { phone: "1" }],
  [z.object({ by: all }).or(z.object({ by: text("q") })), "by.q=a", { by: { q: "a" } }],
  [all.or(text("q")).and(z.object({ on: z.boolean() })), "q=a", { q: "a", on: false }],
])("nothing is made up for an option that was not meant: %#", (schema, query, value) => {
  expect(schemaForm(schema).parse(new URLSearchParams(query))).toEqual(value);
});

test("a wrong value does not turn into another option", () => {
  const schema = schemaForm(z.object({ sort: z.enum(["new"]) }).or(all));
  expect(parseInput(schema, new URLSearchParams("sort=old")).code).toBe("INVALID_INPUT");
});

test("an untouched file field adds nothing to a list of z.instanceof(File)", () => {
  const schema = schemaForm(z.object({ a: z.array(z.instanceof(File).refine(Boolean)) }));
  for (const untouched of [new File([], ""), ""]) {
    expect(schema.parse(formOf(["a", untouched]))).toEqual({ a: [] });
  }
});

test("the direction that a textarea adds is a field like any other", () => {
  const query = "comment=Hi&comment.dir=ltr&x=1&x.y=2";
  expect(read({ comment: z.string() }, query)).toEqual({ comment: "Hi" });
  expect(read({ comment: z.string(), "comment.dir": z.string() }, query)["comment.dir"]).toBe(
    "ltr",
  );
});

test("each of 25 blank fields has its issue", () => {
  const names = Array.from({ length: 25 }, (_, at) => `f${at}`);
  const shape = Object.fromEntries(names.map((name) => [name, z.string().min(1)]));
  expect(
    read(
      shape,
      names.map((name) => [name, ""]),
    ),
  ).toHaveLength(25);
});

test.each([
  [boxes, [JSON.stringify(allOn)], allOn],
  [z.array(boxes), [JSON.stringify(allOn), JSON.stringify(allOff)], [allOn, allOff]],
  [z.array(boxes), [JSON.stringify([allOn])], [allOn]],
  [z.array(z.array(z.int())), ["[1,2]"], [[1, 2]]],
  [z.array(z.string()), ['["a"]'], ['["a"]']],
  [z.object({ at: z.date() }), ['{"at":"1970-01-01"}'], { at: new Date(0) }],
])("JSON text is read where the field takes no text: %#", (a, texts, value) => {
  expect(
    read(
      { a },
      texts.map((text) => ["a", text]),
    ),
  ).toEqual({ a: value });
});

test.each([
  ["{", /malformed JSON/],
  ['{"__proto__":1}', /__proto__/],
  [`{"b":"${"x".repeat(2 ** 20)}"}`, /characters of JSON/],
])("unsafe JSON text is an issue: %#", (text, issue) => {
  expect(read({ a: z.looseObject({}) }, [["a", text]])).toEqual([expect.stringMatching(issue)]);
});
