import { byteLength, type Content } from "../../internal/body";
import { type Damage, lineReader } from "./lines";

export const eventStreamType = "text/event-stream";

/** One server-sent event, or one line of JSON Lines. */
export type StreamEvent = {
  name: string;
  data: string | undefined;
  mayBeCut?: boolean;
  /** Set on JSON that stands between events, as Gemini's error does. The standard ignores it. */
  isStray?: boolean;
};

export function toEvent(name: string, data: string): string {
  // Without a colon, a browser still dispatches the event, and generated clients yield no item.
  return `${name && `event: ${name}\n`}data${data && `: ${data}`}\n\n`;
}

/** A comment, which keeps an idle connection open. */
export const keepAlive = `:\n\n`;

export type EventReader = {
  /** Gives the events that this chunk completes, and after them any damage that it has met. */
  push(chunk: Content): (StreamEvent | Damage)[];
  /** Gives what the end of the body leaves: a last line of JSON, or half an event. */
  end(): (StreamEvent | Damage)[];
};

const fieldStart = /^(data|event|id|retry|):/;

/**
 * Makes a reader of server-sent events, by the HTML standard, or of JSON Lines. The first line says
 * which, and where it leaves a doubt, whether the content type is that of events.
 */
export function eventReader(hasEventType: boolean, maxBytes: number): EventReader {
  let found: (StreamEvent | Damage)[] = [];
  let isEvents: boolean | undefined;
  let name = "";
  let data: string | undefined;
  let stray = "";
  let size = 0;

  function onLine(line: string): void {
    // Without the envelope, our own streams open with this comment in the place of that event.
    if (isEvents === undefined && line === ": results") name = "results";
    if (line) isEvents ??= hasEventType ? !/^[{[]./.test(line) : fieldStart.test(line);
    if (line && isEvents) onField(line);
    else dispatch(line);
  }

  // At a blank line, or with a line of JSON.
  function dispatch(line: string): void {
    if (!isEvents && line.trim()) addData(line);
    if (data !== undefined || name) found.push({ name, data });
    if (stray) found.push({ name: "", data: stray, isStray: true });
    name = "";
    stray = "";
    data = undefined;
    size = 0;
  }

  function onField(line: string): void {
    const first = line.indexOf(":");
    const colon = first < 0 ? line.length : first;
    const value = line.slice(line[colon + 1] === ` ` ? colon + 2 : colon + 1);
    if (colon === 4 && line.startsWith("data")) addData(value);
    else if (colon === 5 && line.startsWith("event")) name = value;
    else if (colon && (stray || line[0] === "{") && stray.length < maxBytes) stray += `${line}\n`;
  }

  function addData(text: string): void {
    // A further line counts with the name of its field, or endless empty ones would cost nothing.
    if (data !== undefined) size = (size || byteLength(data)) + `data: `.length + byteLength(text);
    // Counting is slow, and no unit of a text's length has more than three bytes.
    else if (3 * text.length > maxBytes) size = byteLength(text);
    if (size > maxBytes) found.push({ kind: "too-large" });
    data = data === undefined ? text : `${data}\n${text}`;
  }

  const lines = lineReader(maxBytes + `data: `.length, onLine);
  return {
    push(chunk) {
      found = [];
      const damage = lines.push(chunk);
      return damage ? [...found, damage] : found;
    },
    end() {
      const rest = lines.rest();
      const isInOpening = isEvents === undefined && rest?.startsWith(":");
      found = [];
      if (rest) onLine(rest);
      const isHalf = isEvents && (data !== undefined || name || (rest && !rest.startsWith(":")));
      if (stray) found.push({ name: "", data: stray, isStray: true });
      if (rest === undefined || isHalf || isInOpening) found.push({ kind: "cut", data });
      // JSON Lines needs no last line break, so only the JSON can tell whether the line is whole.
      return found.map((event) => ("kind" in event ? event : { ...event, mayBeCut: true }));
    },
  };
}
