import type { Entry } from "../../form/names";
import { readEntries } from "../../form/read";
import { unsent } from "../../form/unsent";
import { fromQuery } from "../../form/urlencoded";
import { isObject, kindOf } from "../../internal/kind";
import type { Eventual } from "../../internal/settle";
import { type Field, fieldOf } from "../../validate/field";
import type { Schema } from "../../validate/zod";
import { exactMark, exactParameter, isOf, isReserved, type Layout, partBy } from "../layout";
import { type Read, refuse, toRead } from "./refusal";
import { asForm, asJson, readExpected } from "./request-body";
import type { Route } from "./route";
import { matchPath, type Url } from "./url";

/** An argument that is not checked yet, with the body that it came from, if it came from one. */
export type Argument = Read<unknown> & { body?: Uint8Array };

/** Gathers a handler's argument from the path and the query or body. */
export function readArgument(
  { options, layout, maxBytes }: Route,
  request: Request,
  url: Url,
): Eventual<Argument> {
  const root = fieldOf(options.input as Schema); // Without one, this step is left out.
  const { rest, inQuery } = layout;
  const path = matchPath(url.path, layout.segments, root);
  if (path.kind === "refused") return path;
  if (rest === "nowhere") return toObject(path.value, root, "program");
  const query = toRead(rest === "query" || inQuery.length ? fromQuery(url.query) : []);
  if (query.kind === "refused") return query;
  if (rest === "query") return addEntries(path.value, query, root, layout, true);

  const inUrl = [...path.value, ...query.value.filter(([name]) => isOf(inQuery, name))];
  return readExpected(request, rest, maxBytes).then((body) => {
    if (body.kind === "refused") return body;
    const isExact = () => request.headers.get("content-type")?.includes(exactParameter);
    const sent =
      rest === "json"
        ? asJson(request, body.value)
        : addEntries(path.value, asForm(request, body.value, root), root, layout, isExact());
    const argument: Argument =
      sent.kind === "read" ? addUrl(inUrl, sent.value, root, layout) : sent;
    argument.body = body.value;
    return argument;
  });
}

function addEntries(
  fromPath: Entry[],
  sent: Read<Entry[] | undefined>,
  root: Field,
  layout: Layout,
  isExact = false,
): Read<unknown> {
  if (sent.kind === "refused") return sent;
  const entries = sent.value ?? [];
  const sender = isExact || entries.some(([name]) => name === exactMark) ? "program" : "browser";
  if (root.isOptional && !fromPath.length && !entries.length) {
    return { kind: "read", value: sent.value && unsent(root, sender).value };
  }
  const others = entries.filter(([name]) => !isReserved(name, layout));
  return toObject(
    [...fromPath, ...others],
    root,
    sender,
    layout.hasCommas && layout.rest === "query",
  );
}

function toObject(...how: Parameters<typeof readEntries>): Read<object> {
  const { value, problems } = readEntries(...how);
  return problems.length ? { kind: "refused", problems } : { kind: "read", value };
}

// A field comes from its own place alone. A form has been read with those of the path already.
function addUrl(inUrl: Entry[], body: unknown, root: Field, layout: Layout): Read<unknown> {
  const names = layout.rest === "json" ? [...layout.inPath, ...layout.inQuery] : layout.inQuery;
  // No body at all is an object without fields, unless something else could be meant.
  const value = body === undefined && (inUrl.length || takesOnlyObjects(root)) ? {} : body;
  if (!names.length || (!inUrl.length && kindOf(value) !== "Object"))
    return { kind: "read", value };
  if (!isObject(value) || Array.isArray(value)) return refuse("The body must be a JSON object");
  const fromUrl = toObject(inUrl, root, "program", layout.hasCommas);
  if (fromUrl.kind === "refused") return fromUrl;
  const [{ others }, { named }] = [partBy(names, value), partBy(names, fromUrl.value)];
  return { kind: "read", value: { ...others, ...named } };
}

function takesOnlyObjects({ objects, lists, takesScalar, isOptional, isNullable }: Field): boolean {
  return objects.length > 0 && !(lists.length || takesScalar || isOptional || isNullable);
}
