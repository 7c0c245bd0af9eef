import { findChangedPath } from "../../form/compare";
import type { Entry } from "../../form/entries";
import type { Sender } from "../../form/missing";
import { readEntries } from "../../form/read-entries";
import { toEntries } from "../../form/to-entries";
import { dropUnsendableEntries, type RequestBody, toFormBody } from "../../form/write-body";
import type { Field } from "../../inspect/field";
import { valueAt } from "../../internal/values";
import { toQueryString } from "../../json/write-text";
import type { PlainIssue } from "../../validate/issues";
import {
  belongsTo,
  exactEntryName,
  exactTypeParameter,
  isReservedName,
  type Layout,
  splitFields,
} from "./layout";

// Writes the fields of an input that go in the query or in a form. The entries are then read back with
// the server's own reader, to make sure that the handler will get the same values.

type EntrySource = {
  fields: object;
  root: Field;
  layout: Layout;
  /** Whether the server may be someone else's, which must get no entry that it does not know. */
  anyServer: boolean;
};

/** Adds the query or the form to a request, or returns an issue for a value that they cannot carry. */
export function addEntries<Parts extends object>(
  parts: Parts,
  target: "query" | "form",
  source: EntrySource,
): (Parts & { query?: string; body?: RequestBody }) | PlainIssue {
  const { root, layout, anyServer } = source;
  const { inPath, inQuery } = layout;
  const isForm = target === "form";
  // `rest` is where most fields go. If that is elsewhere, this query has only those named for it.
  const isQueryBesideBody = target !== layout.rest;
  const hasCommas = layout.hasCommas && !isForm;

  // 1. Flatten this target's fields. Those of the path are included, since the server reads them together.
  const selectFields = (object: object) =>
    isQueryBesideBody
      ? splitFields([...inPath, ...inQuery], object).named
      : splitFields(inQuery, object).others;
  const isReadByServer = ([name]: Entry) =>
    inPath.includes(name) ||
    (isQueryBesideBody ? belongsTo(inQuery, name) : !isReservedName(name, layout));
  const fields = selectFields(source.fields);
  const flattened = toEntries(fields, root, {
    allowsFiles: isForm,
    // More of other people's servers read brackets.
    nesting: isForm && !anyServer ? "dots" : "brackets",
    lists: hasCommas ? "commas" : "repeated",
  });
  const entries = dropUnsendableEntries(flattened).filter(isReadByServer);

  // 2. Read them back, and refuse a value that comes out changed.
  const readBackAs = (sender: Sender) => {
    const { value, issues, isAmbiguous } = readEntries(entries, root, sender, hasCommas);
    const changed =
      issues[0]?.path ?? findChangedPath(fields, selectFields(value), root, { isForm, anyServer });
    return { changed, isAmbiguous };
  };
  const { changed } = readBackAs("program");
  if (changed) return changedValueIssue(changed, valueAt(fields, changed), target);

  // 3. A server may misread the entries: as no input if there are none, or by the rules for a browser.
  const sent = entries.filter(([name]) => !inPath.includes(name));
  const looksLikeNoInput = root.isOptional && !entries.length && !isQueryBesideBody;
  const asBrowser = isForm ? readBackAs("browser") : undefined;
  let typeParameter = "";
  if (anyServer) {
    // It may refuse an extra entry, so the only place for a hint is a form's content type.
    if (asBrowser?.changed) typeParameter = exactTypeParameter;
    const isInput = root.hasDefault || Object.values(fields).some((value) => value !== undefined);
    if (looksLikeNoInput && isInput) {
      return { path: [], message: `A ${target} without entries would be taken for no input` };
    }
  } else if (looksLikeNoInput || asBrowser?.changed || asBrowser?.isAmbiguous) {
    // This entry asks our own server to read the others as they are.
    sent.push([exactEntryName, "true"]);
  }

  if (isForm) return { ...parts, body: toFormBody(sent, typeParameter) };
  const query = toQueryString(sent as [string, string][]); // Only a form is given files.
  return { ...parts, query: hasCommas ? query.replaceAll("%2C", ",") : query };
}

function changedValueIssue(path: PropertyKey[], value: unknown, target: string): PlainIssue {
  const isEmptyList = Array.isArray(value) && !value.length;
  const advice = isEmptyList ? ": leave an empty list out, or give its field .default([])" : "";
  const name =
    typeof value === "number" && !Number.isFinite(value) ? value : "this value unchanged";
  return { path, message: `A ${target} cannot carry ${name}${advice}` };
}
