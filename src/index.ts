import { schemaForm } from "./form/schema";
import { functionErrors } from "./function/errors";
import { resultFunction } from "./function/result-function";
import { jsonDate } from "./json/parse";
import { parseResultJson, stringifyResult } from "./json/stored-results";
import { parseInput, parseResult, parseResultAsync } from "./validate/parse";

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
