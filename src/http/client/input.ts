import { carriedByForm, type RequestBody, toFormBody } from "../../form/body";
import { readEntries } from "../../form/read";
import { fromText, toText } from "../../form/text";
import type { Sender } from "../../form/unsent";
import { toQuery } from "../../form/urlencoded";
import { differenceIn, isWellFormed, toEntries } from "../../form/write";
import { isObject, valueAt } from "../../internal/kind";
import { type Field, fieldIn, fieldOf, fieldsAt } from "../../validate/field";
import type { Problem } from "../../validate/outcome";
import type { Endpoint } from "../endpoint";
import { exactMark, exactParameter, isListInPath, isReserved, type Layout } from "../layout";
import { jsonType } from "../wire/parse-body";
import { writeJson } from "../wire/write-json";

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
  if (rest === "json" && !inPath.length) {
    return withJson(endpoint.path, input === undefined && root.objects.length ? {} : input, root);
  }

  const fields = input ?? {};
  if (!isObject(fields)) return refuse([], "Expected an object");
  let path = "";
  for (const { text, field } of segments) {
    const segment = field ? toSegment(fields[field], fieldIn(root.objects, field)) : "";
    if (segment === undefined) {
      return refuse(
        [field ?? ""],
        'A path needs text or a number here, other than "", "." and ".."',
      );
    }
    path += `/${segment}${text}`;
  }

  if (rest === "nowhere") return { kind: "placed", path };
  if (rest !== "json") return withEntries(path, fields, root, layout, endpoint.envelope === false);
  const others = Object.entries(fields).filter(([name]) => !inPath.includes(name));
  return withJson(path, Object.fromEntries(others), root);
}

// A URL drops these, so the request would go to another endpoint.
const vanishingSegments = ["", ".", ".."];

function toSegment(value: unknown, field: Field): string | undefined {
  if (Array.isArray(value) && isListInPath(field)) {
    const items = value.map((item, at) => toSegment(item, fieldIn(field.lists, at)));
    return items.length && !items.includes(undefined) ? items.join(",") : undefined;
  }
  const text = toText(value);
  if (text === undefined || vanishingSegments.includes(text) || !isWellFormed(text)) return;
  return differenceIn(value, fromText(text, field), field, false)
    ? undefined
    : encodeURIComponent(text);
}

function withJson(path: string, value: unknown, root: Field): Placed {
  if (value === undefined) return { kind: "placed", path };
  const written = writeJson(value, root);
  if (written.kind === "refused") return refuse(written.path, written.cause.message);
  // Where any value fits, the server could not tell that a string had been a `Date`.
  const isUnchecked = ({ types }: Field) => types.has("unknown") || types.has("any");
  const changed = written.replaced.find((at) => fieldsAt(root, at).some(isUnchecked));
  if (changed) return refuse(changed, "JSON would change this value: use z.codec");
  return { kind: "placed", path, body: { type: jsonType, content: written.text } };
}

// The entries are read back by the server's own reader, so that no value is changed on the way.
// Without the envelope the server may be anyone's, and gets no field that it does not know.
function withEntries(
  path: string,
  fields: object,
  root: Field,
  { inPath, rest }: Layout,
  isForeign: boolean,
): Placed {
  const isForm = rest === "form";
  const all = carriedByForm(toEntries(fields, root, { isForm, hasDots: isForm && !isForeign }));
  const entries = all.filter(([name]) => inPath.includes(name) || !isReserved(name, inPath));
  const readBack = (sender: Sender) => {
    const { value, problems, isAmbiguous } = readEntries(entries, root, sender);
    return { changed: problems[0]?.path ?? differenceIn(fields, value, root, isForm), isAmbiguous };
  };
  const { changed } = readBack("program");
  if (changed) {
    const value = valueAt(fields, changed);
    const isEmptyList = Array.isArray(value) && !value.length;
    const advice = isEmptyList ? ": leave an empty list out, or give its field .default([])" : "";
    return refuse(changed, `A ${rest} cannot carry this value unchanged${advice}`);
  }

  const looksAbsent = root.isOptional && !entries.length;
  const asBrowser = isForm ? readBack("browser") : undefined;
  const sent = entries.filter(([name]) => !inPath.includes(name));
  const isMisread = Boolean(asBrowser?.changed);
  if (!isForeign && (looksAbsent || isMisread || asBrowser?.isAmbiguous))
    sent.push([exactMark, "true"]);
  const saysNothing =
    !root.hasDefault && Object.values(fields).every((value) => value === undefined);
  if (isForeign && looksAbsent && !saysNothing) {
    return refuse([], `A ${rest} without entries would be taken for no input`);
  }
  if (!isForm) return { kind: "placed", path, query: toQuery(sent) };
  return {
    kind: "placed",
    path,
    body: toFormBody(sent, isForeign && isMisread ? exactParameter : ""),
  };
}

function refuse(path: PropertyKey[], message: string): Refused {
  return { kind: "refused", problem: { path, message } };
}
