import { assertOptions, misuse } from "../../internal/usage-error";
import { kindOf } from "../../internal/values";
import { fileOf } from "../../response/read/file";
import { statusFor } from "../../response/status";
import { assertEndpoints, type Endpoints } from "../endpoint";
import { describeRequest } from "../request/describe";
import { layoutOf } from "../request/layout";
import { fill } from "../request/path";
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
    throw misuse("toOpenApi", `options.info with a title and a version`, options.info);
  }
  const components = { ...options.components, schemas: { ...options.components?.schemas } };
  const paths = { ...options.paths };

  // Responses come first, so that a schema which differs in a request keeps its name for them.
  const described = Object.entries(endpoints).map(([name, endpoint]) => {
    const layout = layoutOf(endpoint);
    const hasBody = ["json", "form"].includes(layout.rest);
    const usual = statusFor("toOpenApi", "INVALID_INPUT", endpoint.httpStatus);
    const badRequests = [...(endpoint.invalidInput ? [] : [usual]), ...(hasBody ? [413, 415] : [])];
    const responses = describeResponses("toOpenApi", endpoint, components, badRequests, meanings);
    if (endpoint.method === "GET" && responses[200] && fileOf(endpoint.result)) {
      responses[206] = { ...responses[200], description: "success: the part that Range asks for" };
      responses[416] ??= { description: `The range starts past the end of the file` };
    }
    return { name, endpoint, layout, responses };
  });

  for (const { name, endpoint, layout, responses } of described) {
    const own = fill(layout.segments, (field) => `{${field}}`);
    // To OpenAPI, paths that differ only in the names of their fields are one.
    const path = Object.keys(paths).find((other) => shapeOf(other) === shapeOf(own)) ?? own;
    const method = endpoint.method.toLowerCase();
    if (paths[path]?.[method]) {
      throw new TypeError(
        `toOpenApi: Expected one endpoint for ${endpoint.method} ${endpoint.path}, but got a second, ${name}`,
      );
    }
    const request = endpoint.input && describeRequest(endpoint.input, layout, components);
    const operation = withAdded({ operationId: name, ...request, responses }, endpoint.openApi);
    paths[path] = { ...paths[path], [method]: withNamesOf(path, own, operation) };
  }
  return { openapi: "3.1.0", ...options, paths, components };
}

const meanings = {
  400: `the request is malformed, or breaks the schema`,
  413: "the body is too large",
  415: "the body has another content type or encoding",
};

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

type Parameter = { $ref?: string; in?: string; name?: string | undefined };
type Operation = Fields & { parameters?: unknown };

function withAdded(own: Operation, openApi: Operation = {}): Operation {
  // The user's own parameters, such as headers, come after those of the input.
  const byPlace = new Map<unknown, unknown>();
  for (const parameter of [own.parameters ?? [], openApi.parameters ?? []].flat() as Parameter[]) {
    const key = parameter.$ref ?? `${parameter.in} ${parameter.name}`;
    byPlace.set(key, merged(byPlace.get(key), parameter));
  }
  const operation = merged(own, openApi) as Operation;
  delete operation.parameters;
  return byPlace.size ? { ...operation, parameters: [...byPlace.values()] } : operation;
}

// What the user adds wins. A schema or a reference stands whole, since half of each would be neither.
function merged(own: unknown, added: unknown): unknown {
  if (kindOf(own) !== "Object" || kindOf(added) !== "Object" || "$ref" in (added as Fields)) {
    return added ?? own;
  }
  const fields = Object.entries(added as Fields).map(([key, value]) => [
    key,
    key === "schema" ? value : merged((own as Fields)[key], value),
  ]);
  return { ...(own as Fields), ...Object.fromEntries(fields) };
}

const fieldInPath = /\{([^}]*)\}/g;

function shapeOf(path: string): string {
  return path.replace(fieldInPath, "{}");
}

function withNamesOf(path: string, own: string, operation: Operation): Operation {
  if (path === own) return operation;
  const [to = [], from = []] = [path, own].map((text) =>
    [...text.matchAll(fieldInPath)].map(([, name]) => name),
  );
  const parameters = (operation.parameters as Parameter[]).map((parameter) =>
    parameter.in === "path"
      ? { ...parameter, name: to[from.indexOf(String(parameter.name))] }
      : parameter,
  );
  return { ...operation, parameters };
}
