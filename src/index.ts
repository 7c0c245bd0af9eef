import { schemaForm } from "./form/schema-form";
import { functionErrors } from "./function/errors";
import { resultFunction } from "./function/result-function";
import { jsonDate } from "./json/json-date";
import { parseResultJson } from "./json/parse-result-json";
import { stringifyResult } from "./json/stringify-result";
import { parseInput, parseResult, parseResultAsync } from "./validate/parse-result";

// The main entry: result schemas, result values, the flow functions, validation and forms. It has no HTTP.

export * from "./flow/index";
export * from "./schema";
export {
  functionErrors,
  jsonDate,
  parseInput,
  parseResult,
  parseResultAsync,
  parseResultJson,
  resultFunction,
  schemaForm,
  stringifyResult,
};
