import fc from "fast-check";
import * as z from "zod";

// Random schemas with dates and bigints, each with JSON values that mostly fit it.

const day = "2024-03-01T00:00:00.000Z";

const plain = (model, options) => fc.record(model, { noNullPrototype: true, ...options });
const scalars = fc.constantFrom(day, "5", "now", "x", 1, -2, true);
const make = (name, schema, values) => ({
  name,
  schema,
  values: fc.oneof({ weight: 12, arbitrary: values }, { weight: 1, arbitrary: scalars }),
  [fc.toStringMethod]: () => name,
});

const leaves = fc.constantFrom(
  make("date", z.date(), fc.constant(day)),
  make("date", z.date(), fc.constantFrom(day, "now")),
  make("date.max", z.date().max(new Date(0)), fc.constant(day)),
  make("bigint", z.bigint(), fc.constant("5")),
  make("5n", z.literal([5n, "x"]), fc.constantFrom("5", "x")),
  make("now", z.literal("now"), fc.constant("now")),
  make("string", z.string(), fc.constantFrom("x", day, "5")),
  make("number", z.number(), fc.constantFrom(1, -2)),
  make("unknown", z.unknown(), scalars),
);

// A date, a bigint and the text of either each have a weight of their own, so a check tells them apart.
function weigh(value) {
  if (value instanceof Date) return 7;
  if (typeof value === "bigint") return 11;
  if (typeof value !== "object" || value === null) return String(value).length;
  return Object.values(value).reduce((sum, member) => sum + weigh(member), 1);
}
const passes = (value) => weigh(value) % 3 > 0;

const wrappers = [
  ["refine", (s) => s.refine(passes)],
  ["abort", (s) => s.refine(passes, { abort: true })],
  ["overwrite", (s) => s.overwrite((value) => (typeof value === "number" ? value + 1 : value))],
  ["optional", (s) => s.optional()],
  ["nullable", (s) => s.nullable()],
  ["lazy", (s) => z.lazy(() => s)],
  ["array", (s) => z.array(s), (v) => fc.array(v, { minLength: 1, maxLength: 2 })],
  ["record", (s) => z.record(z.string(), s), (v) => plain({ a: v })],
  ["object", (s) => z.object({ a: s }), (v) => plain({ a: v })],
];

const fields = (a, b) => plain({ a, b });
const tagged = (tag, a) => z.object({ tag: z.literal(tag), a });
const either = (a, b) => plain({ a: fc.oneof(a, b) });
const pairs = [
  ["object", (a, b) => z.object({ a, b }), fields],
  ["union", (a, b) => z.union([a, b]), fc.oneof],
  ["xor", (a, b) => z.xor([a, b]), fc.oneof],
  ["objectUnion", (a, b) => z.union([z.object({ a }), z.object({ a: b })]), either],
  ["objectXor", (a, b) => z.xor([z.object({ a }), z.object({ a: b })]), either],
  ["and", (a, b) => z.object({ a }).and(z.object({ b })), fields],
  ["strictAnd", (a, b) => z.strictObject({ a }).and(z.strictObject({ b })), fields],
  ["looseAnd", (a, b) => z.object({ a }).and(z.looseObject({ b }).refine(passes)), fields],
  ["both", (a, b) => a.and(b), fc.oneof],
  [
    "tagged",
    (a, b) => z.discriminatedUnion("tag", [tagged("p", a), tagged("q", b)]),
    (a, b) => fc.oneof(plain({ tag: fc.constant("p"), a }), plain({ tag: fc.constant("q"), a: b })),
  ],
];

function grow(levels) {
  if (!levels) return leaves;
  const inner = grow(levels - 1);
  const wrapped = fc
    .tuple(inner, fc.constantFrom(...wrappers))
    .map(([{ name, schema, values }, [kind, toSchema, toValues = (same) => same]]) =>
      make(`${kind}(${name})`, toSchema(schema), toValues(values)),
    );
  const paired = fc
    .tuple(inner, inner, fc.constantFrom(...pairs), fc.boolean())
    .map(([a, b, [kind, toSchema, toValues], isRefined]) => {
      const schema = toSchema(a.schema, b.schema);
      const name = `${kind}(${a.name}, ${b.name})${isRefined ? ".refine" : ""}`;
      return make(name, isRefined ? schema.refine(passes) : schema, toValues(a.values, b.values));
    });
  return fc.oneof(inner, wrapped, paired, paired);
}

export const datedSchemas = grow(3).chain((built) => fc.tuple(fc.constant(built), built.values));

/** Every way to read a JSON value: each date or bigint in it as its text, or converted. */
export function readingsOf(json) {
  if (json === day) return [json, new Date(json)];
  if (typeof json === "string" && /^-?\d+$/.test(json)) return [json, BigInt(json)];
  if (typeof json !== "object" || json === null) return [json];
  return Object.entries(json).reduce(
    (readings, [key, member]) =>
      readings.flatMap((reading) =>
        readingsOf(member).map((read) => Object.assign(structuredClone(reading), { [key]: read })),
      ),
    [json],
  );
}
