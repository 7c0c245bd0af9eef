import { assertOptions, misuse } from "../../internal/misuse";
import { assertEndpoints, type Endpoint, type Endpoints, layoutOf } from "../endpoint";
import type { Components } from "./components";
import { describeRequest } from "./request";
import { describeResponses } from "./responses";

/**
 * Makes a whole OpenAPI 3.1 document, in which the endpoints' names are the operation ids.
 *
 * @example
 * toOpenApi({ getOrder, placeOrder }, { info: { title: "Shop", version: "1" } });
 */
export function toOpenApi(endpoints: Endpoints, options: Options): Document {
  assertEndpoints("toOpenApi", endpoints);
  assertOptions("toOpenApi", options);
  if (typeof options.info?.title !== "string" || typeof options.info.version !== "string") {
    throw misuse("toOpenApi", "options.info with a title and a version", options.info);
  }
  const components = { ...options.components, schemas: { ...options.components?.schemas } };
  const paths = { ...options.paths };

  // Responses come first, so that a schema which differs in a request keeps its name for them.
  const described = Object.entries(endpoints).map(([name, endpoint]) => {
    const hasBody = ["json", "form"].includes(layoutOf(endpoint).rest);
    const settings = { httpStatus: endpoint.httpStatus, components };
    const responses = describeResponses(
      "toOpenApi",
      endpoint.result,
      settings,
      hasBody ? [413, 415] : [],
    );
    return { name, endpoint, responses };
  });

  for (const { name, endpoint, responses } of described) {
    const path = endpoint.path.replace(/\/:([^/]+)/g, "/{$1}");
    const method = endpoint.method.toLowerCase();
    if (paths[path]?.[method]) {
      throw new TypeError(
        `toOpenApi: Expected one endpoint for ${endpoint.method} ${endpoint.path}, but got a second, ${name}`,
      );
    }
    paths[path] = { ...paths[path], [method]: toOperation(name, endpoint, responses, components) };
  }
  return { openapi: "3.1.0", ...options, paths, components };
}

type Fields = { [field: string]: unknown };
type Info = { title: string; version: string } & Fields;

/** Everything in a document but `info` is optional, and passes through. */
type Options = Fields & {
  info: Info;
  paths?: { [path: string]: Fields };
  components?: Fields & { schemas?: { [name: string]: object } };
};

type Document = Fields & {
  openapi: string;
  info: Info;
  paths: { [path: string]: Fields };
  components: Fields & { schemas: { [name: string]: object } };
};

function toOperation(
  name: string,
  endpoint: Endpoint,
  responses: Fields,
  components: Components,
): Fields {
  const { input, openApi = {} } = endpoint;
  const request = input
    ? describeRequest(input, layoutOf(endpoint), components)
    : { parameters: [] };
  // The user's own parameters, such as headers, come after those of the input.
  const parameters = [...request.parameters, ...((openApi.parameters ?? []) as object[])];
  const added = Object.entries((openApi.responses ?? {}) as Record<string, object>).map(
    ([status, fields]) => [status, { ...(responses[status] as object), ...fields }],
  );
  const { parameters: _listed, ...operation } = { operationId: name, ...request, ...openApi };
  return {
    ...operation,
    ...(parameters.length > 0 && { parameters }),
    responses: { ...responses, ...Object.fromEntries(added) },
  };
}
