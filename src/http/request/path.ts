import type { Field } from "../../inspect/field";

/** A segment of a path: fixed texts, which may be empty, with a field between each two. */
export type Segment = { texts: string[]; fields: string[] };

/** Tells whether a field of a path is a list, whose items stand between commas as in OpenAPI. */
export function isListInPath({ lists, takesScalar }: Field): boolean {
  return lists.length > 0 && !takesScalar;
}

export function fill(segments: Segment[], write: (field: string) => string): string {
  const filled = ({ texts: [first, ...others], fields }: Segment) =>
    `/${first}${fields.map((field, at) => write(field) + others[at]).join("")}`;
  return segments.map(filled).join("");
}

/**
 * What stands for each field in a segment of a URL, if that fits. An earlier field takes as much as
 * it can. An encoded colon is part of a value, so the segment is not decoded first.
 */
export function valuesIn({ texts }: Segment, raw: string): string[] | undefined {
  if (raw && texts.length === 2 && !texts[0] && !texts[1]) return [raw];
  const [first = "", ...others] = texts.map((text) =>
    raw.includes(text) ? text : encodeURI(text),
  );
  const last = others.pop() ?? "";
  if (!raw.startsWith(first) || !raw.endsWith(last)) return undefined;
  let rest = raw.slice(first.length, raw.length - last.length);
  const values: string[] = [];
  for (const text of others.reverse()) {
    const at = rest.slice(0, -1).lastIndexOf(text);
    values.unshift(rest.slice(at + text.length));
    rest = rest.slice(0, Math.max(at, 0));
  }
  return rest ? [rest, ...values] : undefined;
}

/** After a colon, a name ends at a dot or a colon, as in ":id.json", unless it is declared whole. */
export function toSegment(text: string, declared: string[]): Segment {
  const name = declared.includes(text.slice(1)) ? /^:(.*)/ : /^:([^.:]*)/;
  const parts = text.replace(name, "{$1}").split(/\{([^{}]*)\}/);
  const every = (remainder: number) => parts.filter((_, at) => at % 2 === remainder);
  return { texts: every(0), fields: every(1) };
}
