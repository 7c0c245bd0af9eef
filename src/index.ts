export type { Failure, Result, Success } from "./result";
export { err, getCause, isError, isResult, isSuccess, ok } from "./result";
export type {
  InferResult,
  InferResultData,
  InferResultError,
  InferResultErrorCode,
  InferResultSuccess,
} from "./schema";
export { getResultData, schemaResult, schemaResultError, schemaResultSuccess } from "./schema";
export { parseInput, parseResult, parseResultAsync } from "./validate/parse";
