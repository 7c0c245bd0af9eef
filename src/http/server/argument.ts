import type { Entry } from "../../form/names";
import { readEntries } from "../../form/read";
import { type Sender, unsent } from "../../form/unsent";
import { fromQuery } from "../../form/urlencoded";
import { isObject } from "../../internal/kind";
import { type Field, fieldOf } from "../../validate/field";
import type { Schema } from "../../validate/zod";
import { exactMark, isReserved, type Layout } from "../endpoint";
import { type Read, refuse, toRead } from "./refusal";
import { readForm, readJson } from "./request-body";
import { matchPath, splitUrl } from "./url";

/** Gathers a handler's argument from the path and the query or body. It is not checked yet. */
export async function readArgument(
  request: Request,
  input: Schema,
  { segments, inPath, rest }: Layout,
  maxBytes: number,
): Promise<Read<unknown>> {
  const root = fieldOf(input);
  const { pathname, query } = splitUrl(request.url);
  const path = matchPath(pathname, segments, root);
  if (path.kind === "refused") return path;

  if (rest === "nowhere") return toObject(path.value, root, "program");
  if (rest === "json") {
    const json = await readJson(request, maxBytes);
    return json.kind === "refused" ? json : addPath(path.value, json.value, root);
  }

  const sent = rest === "query" ? toRead(fromQuery(query)) : await readForm(request, maxBytes);
  if (sent.kind === "refused") return sent;
  const entries = sent.value ?? [];
  const isExact = rest === "query" || entries.some(([name]) => name === exactMark);
  const sender = isExact ? "program" : "browser";
  if (root.isOptional && !inPath.length && !entries.length) {
    return { kind: "read", value: sent.value && unsent(root, sender).value };
  }
  const others = entries.filter(([name]) => !isReserved(name, inPath));
  return toObject([...path.value, ...others], root, sender);
}

function toObject(entries: Entry[], root: Field, sender: Sender): Read<Record<string, unknown>> {
  const { value, problems } = readEntries(entries, root, sender);
  return problems.length ? { kind: "refused", problems } : { kind: "read", value };
}

function addPath(inPath: Entry[], json: unknown, root: Field): Read<unknown> {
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
