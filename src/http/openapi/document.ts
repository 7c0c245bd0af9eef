import { fileSchemaOf } from "../../inspect/result-files";
import { assertOptions, usageError } from "../../internal/usage-errors";
import { typeTagOf } from "../../internal/values";
import { statusFor } from "../../response/status";
import { type Endpoint, type Endpoints, endpointsByName } from "../endpoint";
import type { Components } from "../json-schema/components";
import { describeRequest } from "../request/describe-request";
import { type Layout, layoutOf } from "../request/layout";
import { fillPath } from "../request/path";
import { describeResponses } from "./responses";

// `toOpenApi`: puts the descriptions of all requests and responses together into one document.

/**
 * Makes an OpenAPI 3.1 document from endpoints. Their names become the operation ids, as "tickets.list"
 * does in a group. Any option besides `info`, such as `servers`, is copied into the document.
 *
 * @example
 * toOpenApi({ getOrder, placeOrder }, { info: { title: "Shop", version: "1" } });
 */
export function toOpenApi(endpoints: Endpoints, options: OpenApiOptions): OpenApiDocument {
  const byName = endpointsByName("toOpenApi", endpoints);
  assertOptions("toOpenApi", options);
  if (typeof options.info?.title !== "string" || typeof options.info.version !== "string") {
    throw usageError("toOpenApi", `options.info with a title and a version`, options.info);
  }
  const components = { ...options.components, schemas: { ...options.components?.schemas } };
  const paths = { ...options.paths };

  // Responses come first. If a named schema differs in a request, the response's version keeps the name.
  const described = [...byName].map(([name, endpoint]) => {
    const layout = layoutOf(endpoint);
    return {
      name,
      endpoint,
      layout,
      responses: describeEndpointResponses(endpoint, layout, components),
    };
  });

  for (const { name, endpoint, layout, responses } of described) {
    const ownPath = fillPath(layout.segments, (field) => `{${field}}`);
    // To OpenAPI, "/users/{id}" and "/users/{name}" are one path, so the first spelling is used.
    const path =
      Object.keys(paths).find((other) => withoutFieldNames(other) === withoutFieldNames(ownPath)) ??
      ownPath;
    const method = endpoint.method.toLowerCase();
    if (paths[path]?.[method]) {
      throw new TypeError(
        `toOpenApi: Expected one endpoint for ${endpoint.method} ${endpoint.path}, but got a second, ${name}`,
      );
    }
    const request = endpoint.input && describeRequest(endpoint.input, layout, components);
    const operation = mergeOperation(
      { operationId: name, ...request, responses },
      endpoint.openApi,
    );
    paths[path] = { ...paths[path], [method]: renamePathParameters(operation, ownPath, path) };
  }
  return { openapi: "3.1.0", ...options, paths, components };
}

type AnyFields = { [field: string]: unknown };
type Info = { title: string; version: string } & AnyFields;

type OpenApiOptions = AnyFields & {
  info: Info;
  paths?: { [path: string]: AnyFields };
  components?: AnyFields & { schemas?: { [name: string]: object } };
};

type OpenApiDocument = AnyFields & {
  openapi: string;
  info: Info;
  paths: { [path: string]: AnyFields };
  components: AnyFields & { schemas: { [name: string]: object } };
};

type Parameter = { $ref?: string; in?: string; name?: string | undefined };
type Operation = AnyFields & { parameters?: unknown };

const badRequestMeanings = {
  400: `the request is malformed, or breaks the schema`,
  413: "the body is too large",
  415: "the body has another content type or encoding",
};

// A handler sends more than its result schema declares: errors for bad requests, and parts of a file.
function describeEndpointResponses(
  endpoint: Endpoint,
  layout: Layout,
  components: Components,
): object {
  const badRequestStatuses = [
    ...(endpoint.invalidInput
      ? []
      : [statusFor("toOpenApi", "INVALID_INPUT", endpoint.httpStatus)]),
    ...(["json", "form"].includes(layout.rest) ? [413, 415] : []),
  ];
  const responses = describeResponses(
    "toOpenApi",
    endpoint,
    components,
    badRequestStatuses,
    badRequestMeanings,
  );
  if (endpoint.method === "GET" && responses[200] && fileSchemaOf(endpoint.result)) {
    responses[206] = { ...responses[200], description: "success: the part that Range asks for" };
    responses[412] ??= { description: `The file has changed, by If-Match or If-Unmodified-Since` };
    responses[416] ??= { description: `The range starts past the end of the file` };
  }
  return responses;
}

/** Merges an endpoint's `openApi` option into its operation. Parameters are matched by place and name. */
function mergeOperation(generated: Operation, added: Operation = {}): Operation {
  const parameters = new Map<unknown, unknown>();
  for (const parameter of [
    generated.parameters ?? [],
    added.parameters ?? [],
  ].flat() as Parameter[]) {
    const key = parameter.$ref ?? `${parameter.in} ${parameter.name}`;
    parameters.set(key, deepMerge(parameters.get(key), parameter));
  }
  const operation = deepMerge(generated, added) as Operation;
  delete operation.parameters;
  return parameters.size ? { ...operation, parameters: [...parameters.values()] } : operation;
}

// What the user adds wins. A `schema` or a `$ref` replaces ours whole, since a mix would be neither.
function deepMerge(generated: unknown, added: unknown): unknown {
  if (
    typeTagOf(generated) !== "Object" ||
    typeTagOf(added) !== "Object" ||
    "$ref" in (added as AnyFields)
  ) {
    return added ?? generated;
  }
  const fields = Object.entries(added as AnyFields).map(([key, value]) => [
    key,
    key === "schema" ? value : deepMerge((generated as AnyFields)[key], value),
  ]);
  return { ...(generated as AnyFields), ...Object.fromEntries(fields) };
}

const pathFieldPattern = /\{([^}]*)\}/g;

function withoutFieldNames(path: string): string {
  return path.replace(pathFieldPattern, "{}");
}

function renamePathParameters(operation: Operation, fromPath: string, toPath: string): Operation {
  if (fromPath === toPath) return operation;
  const namesIn = (path: string) => [...path.matchAll(pathFieldPattern)].map(([, name]) => name);
  const renamed = (name: unknown) => namesIn(toPath)[namesIn(fromPath).indexOf(String(name))];
  const parameters = (operation.parameters as Parameter[]).map((parameter) =>
    parameter.in === "path" ? { ...parameter, name: renamed(parameter.name) } : parameter,
  );
  return { ...operation, parameters };
}
