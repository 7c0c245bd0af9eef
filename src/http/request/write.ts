import { carriedByForm, type RequestBody, toFormBody } from "../../form/body";
import type { Sender } from "../../form/missing";
import { readEntries } from "../../form/read";
import { fromText, toText } from "../../form/text";
import { toQuery } from "../../form/urlencoded";
import { differenceIn, isWellFormed, toEntries } from "../../form/write";
import { type Field, fieldIn, fieldOf, fieldsAt } from "../../inspect/field";
import { isObject, valueAt } from "../../internal/values";
import { jsonType } from "../../json/parse";
import { writeJson } from "../../json/write";
import type { Problem } from "../../validate/outcome";
import type { Endpoint } from "../endpoint";
import { exactMark, exactParameter, isOf, isReserved, type Layout, partBy } from "./layout";
import { fill, isListInPath, type Segment, valuesIn } from "./path";
import { stripped } from "./strip";

/** An input in its places, or the first value that would not reach the handler as it is. */
type Placed = Places | Refused;
type Places = { kind: "placed"; path: string; query?: string; body?: RequestBody };
export type Refused = { kind: "refused"; problem: Problem };

/** Puts an input in the path and the query or body. The server checks it against the schema. */
export function placeInput(endpoint: Endpoint, layout: Layout, input: unknown): Placed {
  const { segments, inPath, inQuery, rest } = layout;
  if (!endpoint.input) return { kind: "placed", path: endpoint.path };
  const root = fieldOf(endpoint.input);
  const isLeftOut = input === undefined && root.isOptional && !inPath.length;
  if (isLeftOut) return { kind: "placed", path: endpoint.path };
  if (rest === "json" && !inPath.length && !inQuery.length) {
    const json = input === undefined && root.objects.length ? {} : input;
    return withJson({ kind: "placed", path: endpoint.path }, stripped(json, root), root);
  }

  const fields = input ?? {};
  if (!isObject(fields)) return refuse([], "Expected an object");
  const path = toPath(segments, fields, root);
  if (path.kind === "refused" || rest === "nowhere") return path;
  const sending = { fields, root, layout, isForeign: endpoint.envelope === false };
  const url = rest === "query" || inQuery.length ? withEntries(path, "query", sending) : path;
  if (url.kind === "refused" || rest === "query") return url;
  if (rest === "form") return withEntries(url, "form", sending);
  const json = stripped({ ...fields }, root) as object;
  return withJson(url, partBy([...inPath, ...inQuery], json).others, root);
}

function toPath(segments: Segment[], fields: Record<string, unknown>, root: Field): Placed {
  const write = (name: string) => toValue(fields[name], fieldIn(root.objects, name)) ?? "";
  for (const segment of segments) {
    const lacking = segment.fields.find((name) => !write(name));
    if (lacking) {
      return refuse([lacking], 'A path needs text or a number here, other than "", "." and ".."');
    }
    // As `fetch` sends it, a segment must come apart where it was joined.
    const sent = fill([{ ...segment, texts: segment.texts.map(encodeURI) }], write);
    const read = valuesIn(segment, sent.slice(1));
    const misread = segment.fields.filter((name, at) => read?.[at] !== write(name)).at(-1);
    if (misread) return refuse([misread], `This holds the text that stands before it in the path`);
  }
  return { kind: "placed", path: fill(segments, write) };
}

// A URL drops these, so the request would go to another endpoint.
const vanishingSegments = ["", ".", ".."];

function toValue(value: unknown, field: Field): string | undefined {
  if (Array.isArray(value) && isListInPath(field)) {
    const items = value.map((item, at) => toValue(item, fieldIn(field.lists, at)));
    return items.length && !items.includes(undefined) ? items.join(",") : undefined;
  }
  const text = toText(value);
  if (text === undefined || vanishingSegments.includes(text) || !isWellFormed(text)) return;
  // A number in a path is an id, whoever reads it.
  const place = { isForm: false, isForeign: true };
  if (!differenceIn(value, fromText(text, field), field, place)) return encodeURIComponent(text);
  return undefined;
}

function withJson(url: Places, value: unknown, root: Field): Placed {
  if (value === undefined) return url;
  const written = writeJson(value, root);
  if (written.kind === "refused") return refuse(written.path, written.cause.message);
  // Where any value fits, the server could not tell that a string had been a `Date`.
  const isUnchecked = ({ types }: Field) => types.has("unknown") || types.has("any");
  const changed = written.replaced.find((at) => fieldsAt(root, at).some(isUnchecked));
  if (changed) return refuse(changed, "JSON would change this value: use z.codec");
  return { ...url, body: { type: jsonType, content: written.text } };
}

type Sending = { fields: object; root: Field; layout: Layout; isForeign: boolean };

// The entries are read back by the server's own reader, so that no value is changed on the way.
// Without the envelope the server may be anyone's, and gets no field that it does not know.
function withEntries(url: Places, to: "query" | "form", sending: Sending): Placed {
  const { root, layout, isForeign } = sending;
  const { inPath, inQuery } = layout;
  const [isForm, isBeside] = [to === "form", to !== layout.rest];
  const place = { isForm, isForeign, hasCommas: layout.hasCommas && !isForm };
  const own = (object: object) =>
    isBeside ? partBy([...inPath, ...inQuery], object).named : partBy(inQuery, object).others;
  const fields = own(sending.fields);
  const entries = carriedByForm(toEntries(fields, root, place)).filter(
    ([name]) =>
      inPath.includes(name) || (isBeside ? isOf(inQuery, name) : !isReserved(name, layout)),
  );
  const readBack = (sender: Sender) => {
    const { value, problems, isAmbiguous } = readEntries(entries, root, sender, place.hasCommas);
    const changed = problems[0]?.path ?? differenceIn(fields, own(value), root, place);
    return { changed, isAmbiguous };
  };
  const { changed } = readBack("program");
  if (changed) {
    const value = valueAt(fields, changed);
    const isEmptyList = Array.isArray(value) && !value.length;
    const advice = isEmptyList ? ": leave an empty list out, or give its field .default([])" : "";
    return refuse(changed, `A ${to} cannot carry this value unchanged${advice}`);
  }

  const looksAbsent = root.isOptional && !entries.length && !isBeside;
  const asBrowser = isForm ? readBack("browser") : undefined;
  const sent = entries.filter(([name]) => !inPath.includes(name));
  const isMisread = Boolean(asBrowser?.changed);
  if (!isForeign && (looksAbsent || isMisread || asBrowser?.isAmbiguous))
    sent.push([exactMark, "true"]);
  const saysNothing =
    !root.hasDefault && Object.values(fields).every((value) => value === undefined);
  if (isForeign && looksAbsent && !saysNothing) {
    return refuse([], `A ${to} without entries would be taken for no input`);
  }
  if (!isForm) return { ...url, query: toQuery(sent, place.hasCommas) };
  return { ...url, body: toFormBody(sent, isForeign && isMisread ? exactParameter : "") };
}

function refuse(path: PropertyKey[], message: string): Refused {
  return { kind: "refused", problem: { path, message } };
}
