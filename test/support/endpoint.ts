import fc from "fast-check";
import {
  err,
  ok,
  parseInput,
  parseResult,
  schemaResult,
  schemaResultError,
  schemaResultSuccess,
} from "ts-result-zod";
import * as z from "zod";
import { bigintText, isoDate, Tree, UserResult } from "./schemas";

const Money = z.object({ cents: bigintText }).meta({ id: "Money" });
const errors = schemaResultError({
  NOT_FOUND: null,
  OVERDUE: z.object({ since: isoDate, owed: Money }),
  LOOP: Tree,
});
const Invoice = z.object({
  at: isoDate,
  net: Money,
  tax: Money,
  tree: Tree,
  note: z.string().optional(),
});

export const httpStatus = { success: 201, OVERDUE: 409, LOOP: 409 };

const text = fc.string({ unit: "binary" });
const date = fc.date({ min: new Date(0), max: new Date("2999-01-01"), noInvalidDate: true });
const plain = (model, options) => fc.record(model, { noNullPrototype: true, ...options });
const money = plain({ cents: fc.bigInt() });
const { tree } = fc.letrec((tie) => ({
  tree: plain({
    name: text,
    children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie("tree"), { maxLength: 2 })),
  }),
}));
const invoice = plain(
  { at: date, net: money, tax: money, tree, note: text },
  { requiredKeys: ["at", "net", "tax", "tree"] },
);
const failures = fc.oneof(
  text.map((message) => err("NOT_FOUND", message)),
  plain({ since: date, owed: money }).map((details) => err("OVERDUE", "Late", details)),
  tree.map((details) => err("LOOP", "Loop", details)),
  fc.integer().map((n) => parseInput(z.array(z.string()), [n])),
  fc.integer().map((n) => parseResult(UserResult, ok({ name: n }))),
  fc.constant(err("UNEXPECTED_ERROR", "Unexpected error")),
);

/** Schemas with codecs, shared and recursive parts or no payload, each with its valid results. */
export const endpoints = [
  ["codecs", schemaResultSuccess(Invoice), invoice.map(ok)],
  ["null data", schemaResultSuccess(), fc.constant(ok())],
  ["void data", schemaResultSuccess(z.void()), fc.constant(ok(undefined))],
  ["a coerced date", schemaResultSuccess(z.coerce.date()), date.map(ok)],
].map(([name, success, successes]) => ({
  name,
  schema: schemaResult(success, errors),
  results: fc.oneof(successes, failures),
}));
