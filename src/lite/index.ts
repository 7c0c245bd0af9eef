import { createFetch } from "../fetch/create-fetch";
import type {
  FetchCallOptions,
  FetchClient,
  FetchClientOptions,
} from "../fetch/create-fetch-options";
import { type FetchFailure, fetchErrors } from "../fetch/failures";
import { getResponse } from "../fetch/http";
import { jsonDate } from "../json/parse-json";
import { parseResultJson, stringifyResult } from "../json/stored-results";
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
};
