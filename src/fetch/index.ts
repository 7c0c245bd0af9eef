export { functionErrors } from "../function/errors";

// The entry for calling APIs. It also exports the builders and the basics of results, so that a
// service layer needs no other import.

export type { Failure, Result, Success } from "../result";
export { err, getCause, isError, isSuccess, ok } from "../result";
export * from "../schema";
export { fetchErrors } from "./failures";
export { fetchJson, fetchResult, readResult } from "./fetch";
export { getResponse } from "./get-response";
export { fetchStream } from "./stream/fetch-stream";
