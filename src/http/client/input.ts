import { carriedByForm, type RequestBody, toFormBody } from "../../form/body";
import { readEntries, type Sender } from "../../form/read";
import { fromText, toText } from "../../form/text";
import { toQuery } from "../../form/urlencoded";
import { differenceIn, isWellFormed, toEntries } from "../../form/write";
import { isObject } from "../../internal/kind";
import { type Field, fieldIn, fieldOf } from "../../validate/field";
import type { Path, Problem } from "../../validate/issues";
import { type Endpoint, exactMark, isReserved, type Layout } from "../endpoint";
import { writeJson } from "../write-json";

/** An input in its places, or the first value that would not reach the handler as it is. */
export type Placed = { kind: "placed"; path: string; query?: string; body?: RequestBody } | Refused;

type Refused = { kind: "refused"; problem: Problem };

/** Puts an input in the path and the query or body. The server checks it against the schema. */
export function placeInput(endpoint: Endpoint, layout: Layout, input: unknown): Placed {
  const { segments, inPath, rest } = layout;
  if (!endpoint.input) return { kind: "placed", path: endpoint.path };
  const root = fieldOf(endpoint.input);
  const isLeftOut = input === undefined && root.isOptional && !inPath.length;
  if (isLeftOut) return { kind: "placed", path: endpoint.path };
  if (rest === "json" && !inPath.length) return withJson(endpoint.path, input, root);

  const fields = input ?? {};
  if (!isObject(fields)) return refuse([], "Expected an object");
  const unfit = inPath.find((name) => !fitsInPath(fields[name], fieldIn(root.objects, name)));
  if (unfit !== undefined) {
    return refuse([unfit], 'A path needs text or a number here, other than "", "." and ".."');
  }
  const path = segments
    .map(({ text, field }) => `/${field ? encodeURIComponent(toText(fields[field]) ?? "") : text}`)
    .join("");

  if (rest === "nowhere") return { kind: "placed", path };
  if (rest !== "json") return withEntries(path, fields, root, layout);
  const others = Object.entries(fields).filter(([name]) => !inPath.includes(name));
  return withJson(path, Object.fromEntries(others), root);
}

// A URL drops these, so the request would go to another endpoint.
const vanishingSegments = ["", ".", ".."];

function fitsInPath(value: unknown, field: Field): boolean {
  const text = toText(value);
  if (text === undefined || vanishingSegments.includes(text) || !isWellFormed(text)) return false;
  return !differenceIn(value, fromText(text, field), field);
}

function withJson(path: string, value: unknown, root: Field): Placed {
  if (value === undefined) return { kind: "placed", path };
  const written = writeJson(value);
  if (written.kind === "refused") return refuse(written.path, written.cause.message);
  // Where any value fits, the server could not tell that a string had been a `Date`.
  const changed = written.replaced.find((at) => isUnchecked(root, at));
  if (changed) return refuse(changed, "JSON would change this value: use z.codec");
  return { kind: "placed", path, body: { type: "application/json", content: written.text } };
}

function isUnchecked(field: Field, [key, ...rest]: Path): boolean {
  if (field.types.has("unknown") || field.types.has("any")) return true;
  if (key === undefined) return false;
  return isUnchecked(fieldIn(typeof key === "number" ? field.lists : field.objects, key), rest);
}

// The entries are read back by the server's own reader, so that no value is changed on the way.
function withEntries(path: string, fields: object, root: Field, { inPath, rest }: Layout): Placed {
  const all = carriedByForm(toEntries(fields, root, rest === "form"));
  const entries = all.filter(([name]) => inPath.includes(name) || !isReserved(name, inPath));
  const firstChangeFor = (sender: Sender): PropertyKey[] | undefined => {
    const { value, problems } = readEntries(entries, root, sender);
    return problems[0]?.path ?? differenceIn(fields, value, root);
  };
  const changed = firstChangeFor("program");
  if (changed) return refuse(changed, `A ${rest} cannot carry this value unchanged`);

  const looksAbsent = root.isOptional && !entries.length;
  const needsMark = looksAbsent || (rest === "form" && firstChangeFor("browser") !== undefined);
  const sent = entries.filter(([name]) => !inPath.includes(name));
  if (needsMark) sent.push([exactMark, "true"]);
  if (rest === "query") return { kind: "placed", path, query: toQuery(sent) };
  return { kind: "placed", path, body: toFormBody(sent) };
}

function refuse(path: PropertyKey[], message: string): Refused {
  return { kind: "refused", problem: { path, message } };
}
