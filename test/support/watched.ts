import Ajv from "ajv/dist/2020";
import addFormats from "ajv-formats";
import { toRouter } from "ts-result-zod/http";
import { serveWeb } from "./server";

/** Serves handlers, and lists each reply with whether the document describes it. */
export async function serveWatched(handlers, document) {
  const replies = [];
  const ajv = addFormats(new Ajv({ strict: false })).addSchema(document, "api");
  const endpoints = new WeakMap();
  const router = toRouter(handlers, {
    onResult: (_, { endpoint, request }) => endpoints.set(request, endpoint),
  });

  async function fits({ method, path }, response) {
    const template = path.replace(/\/:(\w+)/g, "/{$1}");
    const entry = ["paths", template, method.toLowerCase(), "responses", response.status];
    const described = entry.reduce((parent, key) => parent?.[key], document);
    const type = response.headers.get("content-type");
    const text = await response.clone().text();
    if (!described?.content?.[type]) return Boolean(described && !text);
    const keys = [...entry, "content", type, "schema"].map((key) => `${key}`.replaceAll("/", "~1"));
    return ajv.validate({ $ref: `api#/${encodeURI(keys.join("/"))}` }, JSON.parse(text));
  }

  const url = await serveWeb(async (request) => {
    const response = await router(request);
    const endpoint = endpoints.get(request);
    if (endpoint) replies.push({ status: response.status, fits: await fits(endpoint, response) });
    return response;
  });
  return { url: url.slice(0, -1), replies };
}
