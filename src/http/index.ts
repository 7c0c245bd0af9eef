import { fetchJson, fetchResult, readResult } from "../fetch/fetch";
import { fetchStream } from "../fetch/stream/fetch-stream";
import { fetchErrors } from "../network/fetch-errors";
import { getResponse } from "../network/response";
import { createClient } from "./client";
import { defineEndpoint } from "./define-endpoint";
import type { Endpoint } from "./endpoint";
import { toOpenApi } from "./openapi/document";
import { toOpenApiResponses } from "./openapi/responses";
import { toHandler } from "./server/handler";
import { toRouter } from "./server/router";
import { toResponse } from "./server/to-response";

// The entry for HTTP: endpoints with their handlers, client and OpenAPI document, and the fetch functions.

export {
  createClient,
  defineEndpoint,
  type Endpoint,
  fetchErrors,
  fetchJson,
  fetchResult,
  fetchStream,
  getResponse,
  readResult,
  toHandler,
  toOpenApi,
  toOpenApiResponses,
  toResponse,
  toRouter,
};
