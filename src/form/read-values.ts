import { type Field, fieldIn } from "../inspect/field";
import { hazardIn } from "../json/unsafe";
import type { Path } from "../validate/issues";
import type { Problem } from "../validate/outcome";
import { run } from "../validate/run";
import { isEmpty, isFilled, type Node } from "./entries";
import { answerOf, isCheckbox, type Sender } from "./missing";
import { fromText } from "./text";

/** What one reading of a form has found so far, and what it may still spend. */
export type Reading = {
  sender: Sender;
  /** Whether the items of a list stand between commas. */
  hasCommas: boolean;
  problems: Problem[];
  isAmbiguous: boolean;
  gapsLeft: number;
  jsonLeft: number;
};

// What one form may hold as JSON text. Unbounded, that would fill the heap.
export const maxJsonLength = 1_048_576;

export function report(path: Path, message: string, reading: Reading): undefined {
  reading.problems.push({ path, message });
}

/** Reads the values that were sent under one name: a list, or a single value. */
export function readValues(
  sent: Node["values"],
  field: Field,
  path: Path,
  reading: Reading,
): unknown {
  // Most clients encode the commas between items, so an encoded one counts too.
  const isSplit = reading.hasCommas && field.lists.length && fieldIn(field.lists, 0).takesScalar;
  const values = isSplit ? (sent as string[]).flatMap((text) => text.split(",")) : sent;
  const [first = ""] = values;
  const isBrowser = reading.sender === "browser";
  const isRepeated = values.length > 1;
  const isList = isRepeated
    ? field.lists.length > 0 || field.takesAnything
    : field.lists.length > 0 && !field.takesScalar && !isWholeList(first, field);
  if (isList) {
    const takesFiles = fieldIn(field.lists, 0).types.has("file");
    const isKept = (value: string | Blob) => isFilled(value) || (value === "" && !takesFiles);
    return (isBrowser ? values.filter(isKept) : values).map((item, at) =>
      readValue(item, fieldIn(field.lists, at), [...path, at], reading),
    );
  }
  if (!isRepeated) return readValue(first, field, path, reading);
  if (isBrowser && isHiddenThenChecked(values, field)) {
    return readValue(values[1] ?? "", field, path, reading);
  }
  return report(path, `Expected one value, received ${values.length}`, reading);
}

function readValue(value: string | Blob, field: Field, path: Path, reading: Reading): unknown {
  const isBrowser = reading.sender === "browser";
  if (typeof value !== "string") return isBrowser && isEmpty(value) ? undefined : value;
  if (isBrowser && !value && field.booleanCodec) return answerOf(field, "browser").value;
  if (field.takesText || field.literals.includes(value)) return value;
  if (isBrowser && !value.trim()) return isCheckbox(field) ? false : undefined;
  const isJson = value[0] === "{" ? field.objects.length : value[0] === "[" && field.lists.length;
  if (isJson) return readJsonText(value, path, reading);

  const converted = fromText(value, field);
  // Left as text, `z.coerce` would go on to make 0 of "" and 16 of "0x10".
  const wouldBeGuessed = typeof converted === "string" && coercesTo(field, "number", "bigint");
  if (!wouldBeGuessed) return converted;
  // A `.catch` has its own answer for a missing number.
  if (field.types.has("catch")) return undefined;
  return report(path, "Expected a number in decimal digits", reading);
}

// Clients that are generated from OpenAPI send an object or a list in a form as JSON.
function readJsonText(text: string, path: Path, reading: Reading): unknown {
  reading.jsonLeft -= text.length;
  if (reading.jsonLeft < 0) {
    return report(path, `A form may hold ${maxJsonLength} characters of JSON in all`, reading);
  }
  try {
    const json: unknown = JSON.parse(text);
    const hazard = hazardIn(json);
    return hazard ? report(path, hazard, reading) : json;
  } catch {
    return report(path, "The text is malformed JSON", reading);
  }
}

// JSON text for the list itself, and not for its only item.
function isWholeList(value: string | Blob, { lists }: Field): boolean {
  if (typeof value !== "string" || value[0] !== "[") return false;
  const item = fieldIn(lists, 0);
  return !item.takesText && (!item.lists.length || /^\[\s*\[/.test(value));
}

// A hidden field before a checkbox of the same name gives it a value for when it is off.
function isHiddenThenChecked(values: Node["values"], field: Field): boolean {
  const { booleanCodec } = field;
  if (values.length !== 2 || !(booleanCodec || isCheckbox(field))) return false;
  const [hidden, box] = values.map((value) => {
    if (typeof value !== "string") return false;
    const decoded = booleanCodec && run(booleanCodec, value);
    return decoded?.kind === "valid" ? decoded.value : fromText(value, field);
  });
  return !hidden && box === true;
}

export function coercesTo({ defs }: Field, ...types: string[]): boolean {
  return defs.some(({ type, coerce }) => coerce && types.includes(type));
}
