import { childField, type Field } from "../inspect/field";
import { whyJsonIsUnsafe } from "../json/unsafe";
import type { Path, PlainIssue } from "../validate/issues";
import { runSync } from "../validate/run-schema";
import { type EntryValue, isBlank, isFilled } from "./entries";
import { isCheckbox, readMissingAsRequired, type Sender } from "./missing";
import { convertText } from "./text";

// Reads the values that a form or a query has under one name, as a single value or as a list.

/** The state of reading one form. */
export type FormState = {
  sender: Sender;
  /** Whether a list is one entry, with commas between its items. */
  hasCommas: boolean;
  issues: PlainIssue[];
  /** Whether the same entries could also mean another option of a union, or a default. */
  isAmbiguous: boolean;
  /** How many more list indexes the form may skip. */
  gapsLeft: number;
  /** How many more characters of JSON text it may hold. */
  jsonLeft: number;
};

// Without a limit, the JSON text in a large form could fill the heap.
export const maxFormJsonLength = 1_048_576;

/** Records an issue. It returns `undefined`, which leaves the field out. */
export function addIssue(path: Path, message: string, state: FormState): undefined {
  state.issues.push({ path, message });
}

/** Reads all that was sent under one name. The field decides whether that is a list or one value. */
export function readValues(
  sent: EntryValue[],
  field: Field,
  path: Path,
  state: FormState,
): unknown {
  // Most clients percent-encode the commas between items, so this splits after decoding.
  const isCommaList =
    state.hasCommas && field.lists.length && childField(field.lists, 0).takesScalar;
  const values = isCommaList ? (sent as string[]).flatMap((text) => text.split(",")) : sent;
  const [first = ""] = values;
  const isBrowser = state.sender === "browser";
  const isRepeated = values.length > 1;
  // `a=1&a=2` is a list wherever one may be. `a=1` is one only where a single value may not be.
  const takesList = field.lists.length > 0;
  const isListOfOne = takesList && !field.takesScalar && !isJsonOfWholeList(first, field);
  if (isRepeated ? takesList || field.takesAnything : isListOfOne) {
    const takesFiles = childField(field.lists, 0).types.has("file");
    const isKept = (value: EntryValue) => isFilled(value) || (value === "" && !takesFiles);
    return (isBrowser ? values.filter(isKept) : values).map((item, index) =>
      readValue(item, childField(field.lists, index), [...path, index], state),
    );
  }
  if (!isRepeated) return readValue(first, field, path, state);
  if (isBrowser && isHiddenThenChecked(values, field))
    return readValue(values[1] ?? "", field, path, state);
  return addIssue(path, `Expected one value, received ${values.length}`, state);
}

function readValue(value: EntryValue, field: Field, path: Path, state: FormState): unknown {
  const isBrowser = state.sender === "browser";
  if (typeof value !== "string") return isBrowser && isBlank(value) ? undefined : value;
  // For `z.stringbool()`, an empty value means the same as a box that is not checked.
  if (isBrowser && !value && field.booleanCodec)
    return readMissingAsRequired(field, "browser").value;
  if (field.takesText || field.literals.includes(value)) return value;
  if (isBrowser && !value.trim()) return isCheckbox(field) ? false : undefined;
  const isJson = value[0] === "{" ? field.objects.length : value[0] === "[" && field.lists.length;
  if (isJson) return readJsonText(value, path, state);

  const converted = convertText(value, field);
  // If it were left as text, `z.coerce.number()` would make 0 of "", and 16 of "0x10".
  const wouldBeGuessed = typeof converted === "string" && coercesTo(field, "number", "bigint");
  if (!wouldBeGuessed) return converted;
  // `undefined` makes a `.catch()` use its fallback.
  if (field.types.has("catch")) return undefined;
  return addIssue(path, "Expected a number in decimal digits", state);
}

// Clients that are generated from OpenAPI send an object or a list in a form as JSON.
function readJsonText(text: string, path: Path, state: FormState): unknown {
  state.jsonLeft -= text.length;
  if (state.jsonLeft < 0) {
    return addIssue(path, `A form may hold ${maxFormJsonLength} characters of JSON in all`, state);
  }
  try {
    const json: unknown = JSON.parse(text);
    const unsafe = whyJsonIsUnsafe(json);
    return unsafe ? addIssue(path, unsafe, state) : json;
  } catch {
    return addIssue(path, "The text is malformed JSON", state);
  }
}

// Tells "[1,2]" as the JSON of the list itself from the same text as the list's only item.
function isJsonOfWholeList(value: EntryValue, { lists }: Field): boolean {
  if (typeof value !== "string" || value[0] !== "[") return false;
  const item = childField(lists, 0);
  return !item.takesText && (!item.lists.length || /^\[\s*\[/.test(value));
}

// Many forms put a hidden "false" before a checkbox of the same name, so a checked one sends both.
function isHiddenThenChecked(values: EntryValue[], field: Field): boolean {
  const { booleanCodec } = field;
  if (values.length !== 2 || !(booleanCodec || isCheckbox(field))) return false;
  const [hidden, checkbox] = values.map((value) => {
    if (typeof value !== "string") return false;
    const decoded = booleanCodec && runSync(booleanCodec, value);
    return decoded?.kind === "valid" ? decoded.value : convertText(value, field);
  });
  return !hidden && checkbox === true;
}

/** Tells whether a field uses `z.coerce` for one of these types. */
export function coercesTo({ defs }: Field, ...types: string[]): boolean {
  return defs.some(({ type, coerce }) => coerce && types.includes(type));
}
