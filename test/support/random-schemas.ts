import { createRequire } from "node:module";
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

const isEven = (value) => size(value) % 2 === 0;
export const thrown = new Error("A callback threw");
const throwsIfEven = (value) => {
  if (isEven(value)) throw thrown;
  return value;
};

// The CommonJS build shares no class with the one that is imported.
const other = createRequire(process.env.ZOD ? `${process.env.ZOD}/` : import.meta.url)("zod");

const withRule = (Base, rule, name = "Own") =>
  z.core.$constructor(name, (inst, def) => {
    Base.init(inst, def);
    const { check } = inst._zod;
    inst._zod.check = (payload) => {
      check(payload);
      if (!rule(payload.value)) payload.issues.push({ code: "custom", input: payload.value });
    };
  });
const ownEmail = (name) =>
  new (withRule(z.ZodEmail, (value) => value.startsWith("a"), name))({ ...z.email().def });
const Upper = z.core.$constructor("Upper", (inst, def) => {
  z.ZodString.init(inst, def);
  const { parse } = inst._zod;
  inst._zod.parse = (payload, context) =>
    parse({ ...payload, value: payload.value?.toUpperCase?.() }, context);
});

const uuid = "123e4567-e89b-42d3-a456-426614174000";
const words = fc.constantFrom(...["", "a", "A", "ba", "\na", "a\n", " a ", "ab", "😀", "😀😀"]);
const urls = fc.constantFrom(
  ...["https://a.b", " http://a.b/x y\n", "HTTPS://A.b/../c", "javascript:alert(1)", "http:a", "a"],
);
const emails = fc.constantFrom("ada@example.com", "bob@example.com", "a@b", "a");
const times = fc.constantFrom(
  ...["2024-02-29", "2023-02-29", "10:00", "10:00:00.123", "P1D"],
  ...["Z", ":00Z", ":00.123Z", ":00+01:00", ":00"].map((end) => `2024-03-01T10:00${end}`),
);
const ids = fc.constantFrom(
  ...[uuid, uuid.replace("-4", "-7"), "1.2.3.4", "::1", "1.2.3.4/8", "YQ==", "YQ", "+4712345678"],
  ...[
    "01ARZ3NDEKTSV4RRFFQ69G5FAV",
    "aa:bb:cc:dd:ee:ff",
    "ff",
    "a.b",
    "😀",
    "eyJhbGciOiJIUzI1NiJ9.e30.a",
  ],
);
const numbers = fc.constantFrom(-0, -1, 0.3, 1, 1.5, 2, 3, 2 ** 31, 2 ** 53, 1e39, 1 / 0, 0 / 0);
const never = { when: () => false };
const s = z.string();

// Each is named by its own source.
const checked = [
  [words, () => s.min(2), () => s.max(1), () => s.length(1), () => s.min(2, { abort: true })],
  [
    words,
    () => s.min(2, never),
    () => s.regex(/^a/, never),
    () => s.regex(/a/gy),
    () => s.nonempty(),
  ],
  [words, () => s.includes("a"), () => s.includes("a", { position: 1 }), () => s.startsWith("a")],
  [words, () => s.startsWith(""), () => s.endsWith("a"), () => s.endsWith(""), () => s.lowercase()],
  [words, () => s.uppercase(), () => s.toLowerCase().regex(/a/), () => s.normalize("NFD").max(1)],
  [words, () => s.slugify(), () => s.trim().length(1), () => new Upper({ type: "string" })],
  [words, () => z.stringFormat("own", /^a/), () => z.stringFormat("base64", (v) => v === "a")],
  [words, () => z.stringFormat("own", throwsIfEven), () => other.string().min(2)],
  [urls, () => z.url(), () => z.httpUrl(), () => z.url({ normalize: true }), () => s.url().max(13)],
  [urls, () => z.url({ protocol: /^https$/ }), () => z.url({ hostname: /^a\.b$/g })],
  [urls, () => z.stringFormat("url", /^https:\/\//), () => other.stringFormat("url", /^https/)],
  [emails, () => z.email({ pattern: z.regexes.html5Email }), () => s.email(), () => z.email(never)],
  [emails, () => ownEmail(), () => ownEmail("ZodOwn"), () => s.check(ownEmail())],
  [times, () => z.iso.date(), () => z.iso.time(), () => z.iso.time({ precision: 3 })],
  [times, () => z.iso.datetime(), () => z.iso.datetime({ offset: true }), () => z.iso.duration()],
  [times, () => z.iso.datetime({ local: true }), () => z.iso.datetime({ precision: -1 })],
  [ids, () => z.uuid(), () => z.uuid({ version: "v7" }), () => z.guid(), () => z.ulid()],
  [ids, () => z.ipv4(), () => z.ipv6(), () => z.cidrv4(), () => z.base64(), () => z.base64url()],
  [ids, () => z.e164(), () => z.mac({ delimiter: "-" }), () => z.hex(), () => z.hostname()],
  [ids, () => z.emoji(), () => z.jwt(), () => z.jwt({ alg: "RS256" }), () => z.nanoid()],
  [numbers, () => z.number().gt(0).lte(2), () => z.number().multipleOf(0.1), () => z.int32()],
  [numbers, () => z.uint32(), () => z.float32(), () => z.float64(), () => z.number().int().lt(3)],
  [numbers, () => z.number().overwrite((n) => n / 0), () => z.number().min(2, never)],
  [fc.constantFrom(0n, 1n, 2n), () => z.bigint().positive().max(1n), () => z.int64()],
  [fc.constantFrom(new Date(0), new Date(9)), () => z.date().min(new Date(1))],
  [words, () => z.xor([s.min(5), s.max(2)]), () => z.literal([undefined, "a"])],
].flatMap(([values, ...makers]) => makers.map((build) => make(`${build}`, build(), values)));

const basic = fc.constantFrom(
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

const leaves = fc.oneof(basic, fc.constantFrom(...checked));

const same = (values) => values;
const identity = (value) => value;
const later = (fn) => (value) => Promise.resolve(fn(value));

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
  ["throws", (s) => s.refine(throwsIfEven)],
  ["throwingTransform", (s) => s.transform(throwsIfEven)],
  ["throwingOverwrite", (s) => s.overwrite(throwsIfEven)],
  ["throwingDefault", (s) => s.default(() => throwsIfEven(10))],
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
  ["looseRecord", (s) => z.looseRecord(z.string().regex(/0/), s), (v) => few(v).map(keyed)],
  ["checkedRecord", (s) => z.record(z.string().regex(/[01]/), s), (v) => few(v).map(keyed)],
  ["partialRecord", (s) => z.partialRecord(z.enum(["k0", "k1"]), s), (v) => few(v).map(keyed)],
  ["enumRecord", (s) => z.record(z.enum(["k0", "k1"]), s), (v) => few(v).map(keyed)],
  ["set", (s) => z.set(s), (v) => few(v).map((rows) => new Set(rows))],
  ["map", (s) => z.map(z.int(), s), (v) => few(v).map((rows) => new Map(rows.entries()))],
];

const asyncWrappers = [
  ["asyncRefine", (s) => s.refine(later(isEven))],
  ["asyncTransform", (s) => s.transform(later(size))],
  ["asyncCodec", (s) => z.codec(s, z.any(), { decode: later(identity), encode: later(identity) })],
  ["promise", (s) => z.promise(s)],
  ["rejects", (s) => s.refine(async (value) => throwsIfEven(value))],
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
  ["refined", (a, b) => z.object({ a, b }).refine(isEven), fields],
  ["looseAnd", (a, b) => z.looseObject({ a }).and(z.object({ b })), fields],
  ["both", (a, b) => a.and(b), fc.oneof],
  ["catchall", (a, b) => z.object({ a }).catchall(b), fields],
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

// A wrong "no" shows only beside an option that then takes the value, and gives another.
const asOption = (inner) =>
  inner.map(({ name, schema, values }) =>
    make(
      `option(${name})`,
      z.union([z.object({ a: schema }), z.looseObject({})]),
      plain({ a: values, password: fc.constant("p") }, { requiredKeys: ["password"] }),
    ),
  );

/**
 * Random schemas of every kind, each with a random value. With `handCompiled`, some parts are from
 * `z.compile`. `shallow` ones are so small that a server compiles many of them.
 */
export function schemasWithValues({ large, async, handCompiled, shallow } = {}) {
  const wrappers = [
    ...syncWrappers,
    ...(async ? [...asyncWrappers, ...asyncWrappers] : []),
    ...(handCompiled ? [["compile", (s) => z.compile(s)]] : []),
  ];
  const base = large ? wrap(grow(leaves, 1, wrappers), largeWrappers) : leaves;
  const compilable = wrappers.filter(([kind]) =>
    /^(optional|nullable|array|.*[rR]ecord)/.test(kind),
  );
  const grown = shallow ? grow(base, 2, compilable) : grow(base, large ? 3 : 4, wrappers);
  return fc
    .oneof(grown, asOption(grown))
    .chain((built) => fc.tuple(fc.constant(built), built.values));
}
