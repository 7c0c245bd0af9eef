import { createFetch } from "../client/create-fetch";
import { fromResponse } from "../client/read/from-response";
import { validateResponse } from "../client/read/validate-response";
import { toFetch } from "../client/to-fetch";
import type { FetchCallOptions, FetchClient, FetchClientOptions } from "../client/types";
import { functionErrors } from "../function/errors";
import { jsonDate } from "../json/json-date";
import { type FetchFailure, fetchErrors } from "../network/fetch-errors";
import { getResponse } from "../network/response";
import {
  err,
  type Failure,
  getCause,
  isError,
  isSuccess,
  ok,
  type Result,
  type Success,
} from "../result";
import { fetchJson, fetchResult, readResult } from "./fetch";
import { fetchStream } from "./stream/fetch-stream";

// The entry for calling any API. It also exports the builders and the basics of results, so that a
// service layer needs no other import.

export * from "../schema";
export {
  createFetch,
  err,
  type Failure,
  type FetchCallOptions,
  type FetchClient,
  type FetchClientOptions,
  type FetchFailure,
  fetchErrors,
  fetchJson,
  fetchResult,
  fetchStream,
  fromResponse,
  functionErrors,
  getCause,
  getResponse,
  isError,
  isSuccess,
  jsonDate,
  ok,
  type Result,
  readResult,
  type Success,
  toFetch,
  validateResponse,
};
