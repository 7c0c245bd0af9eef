import type { Entry } from "../../form/names";
import { readEntries } from "../../form/read";
import { type Sender, unsent } from "../../form/unsent";
import { fromQuery } from "../../form/urlencoded";
import { isObject } from "../../internal/kind";
import type { Eventual } from "../../internal/settle";
import { type Field, fieldOf } from "../../validate/field";
import type { Schema } from "../../validate/zod";
import { exactMark, exactParameter, isReserved, type Layout } from "../layout";
import { type Read, refuse, toRead } from "./refusal";
import { asForm, asJson, readExpected } from "./request-body";
import { matchPath, splitUrl } from "./url";

/** An argument that is not checked yet, with the body that it came from, if it came from one. */
export type Argument = Read<unknown> & { body?: Uint8Array };

/** Gathers a handler's argument from the path and the query or body. */
export function readArgument(
  request: Request,
  input: Schema,
  layout: Layout,
  maxBytes: number,
): Eventual<Argument> {
  const root = fieldOf(input);
  const { rest } = layout;
  const { pathname, query } = splitUrl(request.url);
  const path = matchPath(pathname, layout.segments, root);
  if (path.kind === "refused") return path;
  if (rest === "nowhere") return toObject(path.value, root, "program");
  if (rest === "query") return addEntries(path.value, toRead(fromQuery(query)), root, layout, true);

  return readExpected(request, rest, maxBytes).then((body) => {
    if (body.kind === "refused") return body;
    const isExact =
      rest === "form" && request.headers.get("content-type")?.includes(exactParameter);
    const argument: Argument =
      rest === "json"
        ? addJson(path.value, asJson(request, body.value), root)
        : addEntries(path.value, asForm(request, body.value), root, layout, isExact);
    argument.body = body.value;
    return argument;
  });
}

function addEntries(
  fromPath: Entry[],
  sent: Read<Entry[] | undefined>,
  root: Field,
  { inPath }: Layout,
  isExact = false,
): Read<unknown> {
  if (sent.kind === "refused") return sent;
  const entries = sent.value ?? [];
  const sender = isExact || entries.some(([name]) => name === exactMark) ? "program" : "browser";
  if (root.isOptional && !inPath.length && !entries.length) {
    return { kind: "read", value: sent.value && unsent(root, sender).value };
  }
  const others = entries.filter(([name]) => !isReserved(name, inPath));
  return toObject([...fromPath, ...others], root, sender);
}

function toObject(entries: Entry[], root: Field, sender: Sender): Read<Record<string, unknown>> {
  const { value, problems } = readEntries(entries, root, sender);
  return problems.length ? { kind: "refused", problems } : { kind: "read", value };
}

function addJson(inPath: Entry[], sent: Read<unknown>, root: Field): Read<unknown> {
  if (sent.kind === "refused") return sent;
  const json = sent.value;
  // No body at all is an object without fields, unless something else could be meant.
  const isEmptyObject = json === undefined && takesOnlyObjects(root);
  if (!inPath.length) return { kind: "read", value: isEmptyObject ? {} : json };
  if (json !== undefined && (!isObject(json) || Array.isArray(json))) {
    return refuse("The body must be a JSON object");
  }
  const fromPath = toObject(inPath, root, "program");
  if (fromPath.kind === "refused") return fromPath;
  const fields = inPath.map(([name]) => [name, fromPath.value[name]]);
  return { kind: "read", value: { ...json, ...Object.fromEntries(fields) } };
}

function takesOnlyObjects({ objects, lists, takesScalar, isOptional, isNullable }: Field): boolean {
  return objects.length > 0 && !(lists.length || takesScalar || isOptional || isNullable);
}
