export { fetchErrors } from "./client/failures";
export { fetchJson, fetchResult, getResponse, readResult } from "./client/fetch";
export { toOpenApiResponses } from "./openapi/responses";
export { toResponse } from "./server/response";
