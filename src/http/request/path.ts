import type { Field } from "../../inspect/field";

// The path of an endpoint, such as "/orders/:id.json": parsing it, filling it in, and matching a URL.

/** One segment of a path. It has a field between each two texts, so ":id.json" has "" and ".json". */
export type Segment = { texts: string[]; fields: string[] };

/** A name after a colon ends at a dot or a colon, unless the whole of it is among the `declared` fields. */
export function parseSegment(text: string, declared: string[]): Segment {
  const colonName = declared.includes(text.slice(1)) ? /^:(.*)/ : /^:([^.:]*)/;
  // Splitting at a group gives text, field, text, and so on.
  const parts = text.replace(colonName, "{$1}").split(/\{([^{}]*)\}/);
  return {
    texts: parts.filter((_, index) => index % 2 === 0),
    fields: parts.filter((_, index) => index % 2 === 1),
  };
}

/** Joins segments into a path, with what `textFor` returns in the place of each field. */
export function fillPath(segments: Segment[], textFor: (field: string) => string): string {
  const fillSegment = ({ texts: [first, ...others], fields }: Segment) =>
    `/${first}${fields.map((field, index) => textFor(field) + others[index]).join("")}`;
  return segments.map(fillSegment).join("");
}

/**
 * Returns the value of each field in a segment of a URL, or `undefined` if that does not match. An
 * earlier field takes as much as it can. The values are still percent-encoded, because an encoded
 * character is part of a value and never of the fixed text between two.
 */
export function matchSegment({ texts }: Segment, raw: string): string[] | undefined {
  const isOnlyOneField = texts.length === 2 && !texts[0] && !texts[1];
  if (raw && isOnlyOneField) return [raw];
  const [first = "", ...separators] = texts.map((text) =>
    raw.includes(text) ? text : encodeURI(text),
  );
  const last = separators.pop() ?? "";
  if (!raw.startsWith(first) || !raw.endsWith(last)) return undefined;
  let rest = raw.slice(first.length, raw.length - last.length);
  const values: string[] = [];
  for (const separator of separators.reverse()) {
    const index = rest.slice(0, -1).lastIndexOf(separator);
    values.unshift(rest.slice(index + separator.length));
    rest = rest.slice(0, Math.max(index, 0));
  }
  return rest ? [rest, ...values] : undefined;
}

/** Tells whether a field in a path is a list. As in OpenAPI, commas separate its items. */
export function isListInPath({ lists, takesScalar }: Field): boolean {
  return lists.length > 0 && !takesScalar;
}
