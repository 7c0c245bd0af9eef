import { createFetch } from "../client/create-fetch";
import { fromResponse } from "../client/read/from-response";
import { validateResponse } from "../client/read/validate-response";
import { toFetch } from "../client/to-fetch";
import type { FetchCallOptions, FetchClient, FetchClientOptions } from "../client/types";
import { jsonDate } from "../json/json-date";
import { parseResultJson } from "../json/parse-result-json";
import { stringifyResult } from "../json/stringify-result";
import { type FetchFailure, fetchErrors } from "../network/fetch-errors";
import { getResponse } from "../network/response";
import {
  err,
  type Failure,
  getCause,
  isError,
  isResult,
  isSuccess,
  ok,
  type Result,
  type Success,
} from "../result";

// The entry for most apps: result schemas, result values, an API client, and storing a result as JSON.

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
  fromResponse,
  getCause,
  getResponse,
  isError,
  isResult,
  isSuccess,
  jsonDate,
  ok,
  parseResultJson,
  type Result,
  type Success,
  stringifyResult,
  toFetch,
  validateResponse,
};
