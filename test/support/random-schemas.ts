import fc from "fast-check";
import * as z from "zod";
import { bigintText, isoDate, Tree } from "./schemas";

// A case is a schema with values that mostly fit it. `name` is what a failing run prints.
const make = (name, schema, values) => ({
  schema,
  values: fc.oneof({ weight: 9, arbitrary: values }, { weight: 1, arbitrary: junk }),
  name,
  [fc.toStringMethod]: () => name,
});

const junk = fc.constantFrom(undefined, null, "x", "", 0, -1.5, true, [], ["x"], {}, { a: null });
const text = fc.constantFrom("a", " b ", "long text", "ada@example.com");
const int = fc.integer({ min: -1, max: 9 });
const plain = (model, options) => fc.record(model, { noNullPrototype: true, ...options });
const few = (values) => fc.array(values, { maxLength: 3 });
// Over 1,000 parts, with a pattern of rows that repeats.
const many = (values) =>
  few(values).map((rows) => Array.from({ length: 1300 }, (_, at) => rows[at % rows.length]));
const keyed = (rows) => Object.fromEntries(rows.map((row, at) => [`k${at}`, row]));
const size = (value) =>
  JSON.stringify(value, (_, item) => (typeof item === "bigint" ? 1 : item))?.length ?? 0;

const leaves = fc.constantFrom(
  make("string", z.string(), text),
  make("trim.min", z.string().trim().min(2), text),
  make("email", z.email(), text),
  make("number", z.number(), int),
  make("int.min", z.int().min(1), int),
  make("coerce", z.coerce.number(), fc.oneof(int, text)),
  make("boolean", z.boolean(), fc.boolean()),
  make("stringbool", z.stringbool(), fc.constantFrom("yes", "no")),
  make("bigint", z.bigint(), fc.constant(1n)),
  make("date", z.date(), fc.constant(new Date(0))),
  make("literal", z.literal(["a", 1]), fc.constantFrom("a", 1)),
  make("enum", z.enum(["a", "b"]), text),
  make("template", z.templateLiteral(["a", z.int()]), fc.constantFrom("a1", "a")),
  make("null", z.null(), fc.constant(null)),
  make("undefined", z.undefined(), fc.constant(undefined)),
  make("void", z.void(), fc.constant(undefined)),
  make("nan", z.nan(), fc.constant(Number.NaN)),
  make("symbol", z.symbol(), fc.constant(Symbol.iterator)),
  make("never", z.never(), junk),
  make("any", z.any(), junk),
  make("unknown", z.unknown(), junk),
  make("json", z.json(), junk),
  make("file", z.file(), fc.constant(new File([], "a"))),
  make("instanceof", z.instanceof(Date), fc.constant(new Date(0))),
  make("custom", z.custom(Number.isInteger), int),
  make("isoDate", isoDate, fc.constant("1970-01-01T00:00:00.000Z")),
  make("bigintText", bigintText, fc.constantFrom("1", "x")),
  make(
    "tree",
    Tree,
    fc.constantFrom("", 1).map((name) => ({ name: "", children: [{ name, children: [] }] })),
  ),
);

const same = (values) => values;
const identity = (value) => value;
const later = (fn) => (value) => Promise.resolve(fn(value));
const isEven = (value) => size(value) % 2 === 0;

// Each is [name, what it does to the schema, what it does to the values].
const syncWrappers = [
  ["optional", (s) => s.optional()],
  ["exactOptional", (s) => s.exactOptional()],
  ["nonoptional", (s) => s.nonoptional()],
  ["nullable", (s) => s.nullable()],
  ["readonly", (s) => s.transform(identity).readonly()],
  ["default", (s) => s.default(() => "default")],
  ["prefault", (s) => s.prefault("a")],
  ["lazy", (s) => z.lazy(() => s)],
  ["success", (s) => z.success(s)],
  ["compile", (s) => z.compile(s)],
  ["catch", (s) => s.catch("caught")],
  ["catchFn", (s) => s.catch(({ issues }) => issues.map(({ path }) => path))],
  ["refine", (s) => s.refine(isEven)],
  ["abort", (s) => s.refine(isEven, { abort: true })],
  ["when", (s) => s.refine(isEven, { when: () => true })],
  [
    "superRefine",
    (s) => s.superRefine((value, context) => isEven(value) || context.addIssue("Odd")),
  ],
  ["overwrite", (s) => s.overwrite(identity)],
  ["transform", (s) => s.transform(size)],
  ["preprocess", (s) => z.preprocess(identity, s)],
  ["pipe", (s) => z.unknown().pipe(s)],
  ["codec", (s) => z.codec(s, z.array(z.any()), { decode: (v) => [v], encode: ([v]) => v })],
  ["array", (s) => z.array(s), few],
  ["array.max", (s) => z.array(s).min(1).max(2), few],
  ["record", (s) => z.record(z.string(), s), (v) => few(v).map(keyed)],
  ["enumRecord", (s) => z.record(z.enum(["k0", "k1"]), s), (v) => few(v).map(keyed)],
  ["set", (s) => z.set(s), (v) => few(v).map((rows) => new Set(rows))],
  ["map", (s) => z.map(z.int(), s), (v) => few(v).map((rows) => new Map(rows.entries()))],
];

const asyncWrappers = [
  ["asyncRefine", (s) => s.refine(later(isEven))],
  ["asyncTransform", (s) => s.transform(later(size))],
  ["asyncCodec", (s) => z.codec(s, z.any(), { decode: later(identity), encode: later(identity) })],
  ["promise", (s) => z.promise(s)],
];

const largeWrappers = [
  ["longArray", (s) => z.array(s), many],
  ["longTuple", (s) => z.tuple([s], s), many],
  ["longRecord", (s) => z.record(z.string(), s), (v) => many(v).map(keyed)],
  ["longCatchall", (s) => z.object({}).catchall(s), (v) => many(v).map(keyed)],
  [
    "longSet",
    (s) => z.set(z.tuple([s])),
    (v) => many(v).map((rows) => new Set(rows.map((row) => [row]))),
  ],
];

const fields = (a, b) => plain({ a, b, extra: int }, { requiredKeys: ["a"] });
const tagged = (tag, schema) => z.object({ tag: z.literal(tag), a: schema });
const pairs = [
  ["object", (a, b) => z.object({ a, b }), fields],
  ["strict", (a, b) => z.strictObject({ a, b }), fields],
  ["loose", (a, b) => z.looseObject({ a, b }), fields],
  ["tuple", (a, b) => z.tuple([a, b]), fc.tuple],
  ["union", (a, b) => z.union([a, b]), fc.oneof],
  ["xor", (a, b) => z.xor([a, b]), fc.oneof],
  ["and", (a, b) => z.strictObject({ a }).and(z.object({ b })), fields],
  [
    "tagged",
    (a, b) => z.discriminatedUnion("tag", [tagged(1, a), tagged(2, b)]),
    (a, b) => fc.oneof(plain({ tag: fc.constant(1), a }), plain({ tag: fc.constant(2), a: b })),
  ],
];

const wrap = (inner, wrappers) =>
  fc
    .tuple(inner, fc.constantFrom(...wrappers))
    .map(([{ name, schema, values }, [kind, toSchema, toValues = same]]) =>
      make(`${kind}(${name})`, toSchema(schema), toValues(values)),
    );

const pair = (first, second) =>
  fc
    .tuple(first, second, fc.constantFrom(...pairs))
    .map(([a, b, [kind, toSchema, toValues]]) =>
      make(
        `${kind}(${a.name}, ${b.name})`,
        toSchema(a.schema, b.schema),
        toValues(a.values, b.values),
      ),
    );

function grow(base, levels, wrappers) {
  if (!levels) return base;
  const inner = grow(base, levels - 1, wrappers);
  return fc.oneof(
    inner,
    wrap(inner, wrappers),
    wrap(inner, wrappers),
    pair(inner, leaves),
    pair(leaves, inner),
  );
}

/** Random schemas of every kind, each with a random value. */
export function schemasWithValues({ large = false, async = false } = {}) {
  const wrappers = async ? [...syncWrappers, ...asyncWrappers, ...asyncWrappers] : syncWrappers;
  const base = large ? wrap(grow(leaves, 1, wrappers), largeWrappers) : leaves;
  return grow(base, large ? 3 : 4, wrappers).chain((built) =>
    fc.tuple(fc.constant(built), built.values),
  );
}
