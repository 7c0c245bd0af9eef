export { fetchJson, fetchResult, readResult } from "./client";
export { fetchErrors } from "./errors";
export { toOpenApiResponses } from "./openapi";
export { toResponse } from "./server";
