import type * as z from "zod";
import { isFileSchema } from "../../inspect/files";
import { memoize } from "../../internal/memoize";
import type { ParseJson } from "../../json/parse-json";
import type { Rules } from "./rules";

// What a call wants to get from its response: the schema, and the options for reading.

export type Reading = {
  /** The public function that a `TypeError` names. */
  caller: string;
  schema: z.ZodType;
  /** What the schema describes: plain data in JSON, a file, or a whole result in JSON. */
  expects: "data" | "file" | "result";
  rules: Rules;
  maxBytes: number;
  parseJson: ParseJson | undefined;
};

// These wrappers say what a reply without a file means.
const optionalTypes = ["optional", "nullable", "default", "catch"];

export const dataOrFile: (schema: z.ZodType) => "data" | "file" = /* @__PURE__ */ memoize(
  (schema) => (isFileSchema(schema, optionalTypes) ? "file" : "data"),
);
