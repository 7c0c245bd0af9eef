export { attempt } from "./flow/attempt";

// The main entry: result schemas, result values, the flow functions, validation and forms. It has no HTTP.

export { all, partition } from "./flow/collect";
export { compose } from "./flow/compose";
export { gen, step } from "./flow/gen";
export { match } from "./flow/match";
export { withRollback } from "./flow/rollback";
export { andThen, map, mapError, orElse, tap, tapError } from "./flow/transform";
export { type ResultState, toStatusTuple, toTuple } from "./flow/tuples";
export { ResultError, unwrap, unwrapOr } from "./flow/unwrap";
export { schemaForm } from "./form/schema";
export { functionErrors } from "./function/errors";
export { resultFunction } from "./function/result-function";
export type { Failure, Result, Success } from "./result";
export { err, getCause, isError, isResult, isSuccess, ok } from "./result";
export type {
  InferResult,
  InferResultData,
  InferResultError,
  InferResultErrorCode,
  InferResultSuccess,
} from "./schema";
export {
  getResultData,
  schemaResult,
  schemaResultError,
  schemaResultState,
  schemaResultSuccess,
} from "./schema";
export { parseInput, parseResult, parseResultAsync } from "./validate/parse";
