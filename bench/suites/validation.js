import { Schema } from "effect";
import { enable } from "effect/schema/SchemaJITCompiler";
import * as v from "valibot";
import * as z from "zod";
import { parseResult, parseResultAsync } from "../../dist/index.js";
import {
  built,
  codes,
  handWritten,
  many,
  row,
  rowSchema,
  rows,
  success,
} from "../shared/payloads.js";

export const cases = {};

function valibot(list) {
  const item = v.object({
    id: v.number(),
    name: v.string(),
    email: v.string(),
    active: v.boolean(),
    score: v.number(),
  });
  const schema = v.variant("status", [
    v.object({ status: v.literal("success"), data: list ? v.array(item) : item }),
    v.object({ status: v.literal("error"), code: v.picklist(codes), message: v.string() }),
  ]);
  return [(value) => v.safeParse(schema, value), ({ output }) => output];
}

function effect(list, compiled) {
  const item = Schema.Struct({
    id: Schema.Number,
    name: Schema.String,
    email: Schema.String,
    active: Schema.Boolean,
    score: Schema.Number,
  });
  const schema = Schema.Union([
    Schema.Struct({ status: Schema.Literal("success"), data: list ? Schema.Array(item) : item }),
    Schema.Struct({
      status: Schema.Literal("error"),
      code: Schema.Literals(codes),
      message: Schema.String,
    }),
  ]);
  if (compiled) enable(schema.ast);
  const decode = Schema.decodeUnknownResult(schema);
  return [(value) => decode(value), (result) => result.success];
}

const ours = (schema) => [(value) => parseResult(schema, value)];
const zod = (schema) => [(value) => schema.safeParse(value), ({ data }) => data];
const union = "`safeParse`, hand-written union";

const failure = { status: "error", code: "NOT_FOUND", message: "No such user" };
const small = many(100, (index) => (index % 10 ? success(row(index)) : failure));

for (const [size, inputs, list] of [
  ["small results", small, false],
  ["1,000 rows", [rows(1000)], true],
]) {
  const data = () => (list ? z.array(rowSchema()) : rowSchema());
  cases[`Validating ${size}`] = {
    inputs,
    contenders: {
      "`parseResult`": ours(built(data())),
      [union]: zod(handWritten(data())),
      Valibot: valibot(list),
      "Effect Schema": effect(list),
      "`parseResult`, `z.compile`": ours(z.compile(built(data()))),
      "Effect Schema, its JIT compiler": effect(list, true),
    },
    beside: [union],
    limit: 1.15,
    goal: 1,
  };
}

const refined = () => z.array(rowSchema(z.number().refine((id) => id >= 0)));
const [withCallback, byHand] = [built(refined()), handWritten(refined())];
cases["Validating 1,000 rows with a refinement, where it might be async"] = {
  inputs: [rows(1000)],
  contenders: {
    "`parseResultAsync`": [(value) => parseResultAsync(withCallback, value)],
    [union]: zod(byHand),
    "`safeParseAsync`": [(value) => byHand.safeParseAsync(value), ({ data }) => data],
  },
  beside: [union],
};
