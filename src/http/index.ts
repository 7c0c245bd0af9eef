export { fetchErrors } from "../fetch/failures";

// The entry for HTTP: the fetch functions, and endpoints with their handlers, clients and OpenAPI.

export { fetchJson, fetchResult, readResult } from "../fetch/fetch";
export { getResponse } from "../fetch/get-response";
export { fetchStream } from "../fetch/stream/fetch-stream";
export { createClient } from "./client";
export { defineEndpoint } from "./define-endpoint";
export type { Endpoint } from "./endpoint";
export { toOpenApi } from "./openapi/document";
export { toOpenApiResponses } from "./openapi/responses";
export { toHandler } from "./server/handler";
export { toRouter } from "./server/router";
export { toResponse } from "./server/to-response";
