import fc from "fast-check";
import * as z from "zod";

// A case is a schema, the controls that a page would show for it under a name, and the value that
// they were filled in with. A control's `fill` is what the user does to it.
const make = (label, schema, value, controls) => ({
  label,
  schema,
  value,
  controls,
  [fc.toStringMethod]: () => `${label} = ${fc.stringify(value)}`,
});
const input = (type, fill, more) => (name) => [{ tag: "input", type, name, fill, ...more }];
const box = (checked, value = "on") => input("checkbox", { checked }, { value });

const words = fc.string({
  unit: fc.constantFrom(...'a7 &=+%[]{}".é日', "😀", "007", "on"),
  maxLength: 4,
});
const orBlank = (values) => fc.option(values, { nil: undefined, freq: 2 });
const colours = ["red", "green", "blue"];
const day = fc.integer({ min: -9000, max: 30_000 }).map((days) => new Date(days * 86_400_000));

const leaves = [
  words.map((text) => make("string", z.string(), text, input("text", { value: text }))),
  words.map((text) =>
    make("textarea", z.string(), `${text}\r\nend`, (name) => [
      { tag: "textarea", name, dirName: `${name}.dir`, fill: { value: `${text}\nend` } },
    ]),
  ),
  orBlank(fc.integer()).map((n) =>
    make("int.optional", z.int().optional(), n, input("number", { value: n ?? "" })),
  ),
  orBlank(fc.integer()).map((n) =>
    make("int.default", z.int().default(5), n ?? 5, input("number", { value: n ?? "" })),
  ),
  fc.bigInt().map((n) => make("bigint", z.bigint(), n, input("text", { value: `${n}` }))),
  orBlank(day).map((date) =>
    make(
      "date.nullable",
      z.date().nullable(),
      date ?? null,
      input("date", { value: date?.toJSON().slice(0, 10) ?? "" }),
    ),
  ),
  orBlank(fc.constantFrom(...colours)).map((colour) =>
    make("select", z.enum(colours).optional(), colour, (name) => [
      { tag: "select", name, choices: ["", ...colours], fill: { value: colour ?? "" } },
    ]),
  ),
];

const boxes = [
  fc.boolean().map((on) => make("boolean", z.boolean(), on, box(on))),
  fc.boolean().map((on) => make("boolean.default", z.boolean().default(true), on, box(on))),
  fc.boolean().map((on) => make("stringbool.default", z.stringbool().default(true), on, box(on))),
  fc
    .subarray(colours)
    .map((chosen) =>
      make("checkboxes.default", z.array(z.enum(colours)).default(["red"]), chosen, (name) =>
        colours.flatMap((colour) => box(chosen.includes(colour), colour)(name)),
      ),
    ),
  fc
    .subarray(colours)
    .map((chosen) =>
      make("multiple", z.array(z.enum(colours)), chosen, (name) => [
        { tag: "select", name, multiple: true, choices: colours, chosen },
      ]),
    ),
  fc
    .subarray(colours)
    .map((chosen) =>
      make(
        "record",
        z.record(z.enum(colours), z.boolean().default(true)),
        Object.fromEntries(colours.map((colour) => [colour, chosen.includes(colour)])),
        (name) => colours.flatMap((colour) => box(chosen.includes(colour))(`${name}[${colour}]`)),
      ),
    ),
];

const upload = fc.record({ name: fc.constantFrom("a.txt", 'é "b".txt'), text: words });
const files = [
  orBlank(upload).map((file) =>
    make("file", z.file().optional(), file, input("file", {}, { uploads: file ? [file] : [] })),
  ),
  fc
    .array(upload, { maxLength: 2 })
    .map((uploads) =>
      make(
        "files",
        z.array(z.instanceof(File)),
        uploads,
        input("file", {}, { multiple: true, uploads }),
      ),
    ),
];

function object(members, prefix = "f") {
  const each = (pick) =>
    Object.fromEntries(members.map((member, at) => [prefix + at, pick(member)]));
  return make(
    `{${members.map(({ label }) => label)}}`,
    z.object(each(({ schema }) => schema)),
    each(({ value }) => value),
    (name) =>
      members.flatMap(({ controls }, at) =>
        controls(name ? `${name}.${prefix}${at}` : prefix + at),
      ),
  );
}

const few = (cases) => fc.array(cases, { minLength: 1, maxLength: 3 });
const change = (inner, kind, schema, value = inner.value, controls = inner.controls) =>
  make(`${kind}(${inner.label})`, schema, value, controls);

function grow(base, levels) {
  if (!levels) return base;
  const inner = grow(base, levels - 1);
  const radio = (name, value, checked) => input("radio", { checked }, { value })(`${name}.kind`);
  return fc.oneof(
    base,
    few(inner).map((members) => object(members)),
    fc.tuple(fc.oneof(...boxes), few(inner)).map(([first, others]) => {
      const group = object([first, ...others]);
      return change(group, "default", group.schema.default("the default"));
    }),
    // Both options stand on the page, and a radio button says which one counts.
    fc.tuple(few(inner), few(inner), fc.boolean()).map(([first, second, isFirst]) => {
      const [a, b] = [object(first, "a"), object(second, "b")];
      const tagged = (kind, { schema }) => schema.extend({ kind: z.literal(kind) });
      return make(
        `tagged(${a.label}, ${b.label})`,
        z.discriminatedUnion("kind", [tagged("a", a), tagged("b", b)]),
        { ...(isFirst ? a : b).value, kind: isFirst ? "a" : "b" },
        (name) => [
          ...radio(name, "a", isFirst),
          ...radio(name, "b", !isFirst),
          ...a.controls(name),
          ...b.controls(name),
        ],
      );
    }),
    // Only the second option stands on the page, and the first would fit a form with nothing in it.
    fc.tuple(few(fc.oneof(...boxes.slice(0, 1))), few(inner)).map(([first, second]) => {
      const id = make("int", z.int(), 7, input("hidden", { value: 7 }));
      const [a, b] = [object(first, "a"), object([id, ...second], "b")];
      return change(b, "union", z.union([a.schema, b.schema]));
    }),
    few(inner).map((members) => {
      const row = object([make("int", z.int(), 1, input("hidden", { value: 1 })), ...members]);
      const controls = (name) => [0, 1].flatMap((at) => row.controls(`${name}[${at}]`));
      return change(row, "rows", z.array(row.schema), [row.value, row.value], controls);
    }),
  );
}

/** Random forms, each filled in. Only a multipart form can hold files. */
export const filledForms = (hasFiles) =>
  few(grow(fc.oneof(...leaves, ...boxes, ...(hasFiles ? files : [])), 2)).map((members) =>
    object(members),
  );
