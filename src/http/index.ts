export { createClient } from "./client/create";
export { fetchErrors } from "./client/failures";
export { fetchJson, fetchResult, getResponse, readResult } from "./client/fetch";
export { defineEndpoint, type Endpoint } from "./endpoint";
export { toOpenApi } from "./openapi/document";
export { toOpenApiResponses } from "./openapi/responses";
export { toHandler } from "./server/handler";
export { toResponse } from "./server/response";
export { toRouter } from "./server/router";
