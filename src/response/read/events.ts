import { byteLength, type TextOrBytes } from "../../internal/body";
import { lineReader, type StreamFault } from "./lines";

// Splits a streamed body into events. It reads server-sent events, by the HTML standard, and JSON Lines.

/** One server-sent event, or one line of JSON Lines. */
export type StreamEvent = {
  name: string;
  data: string | undefined;
  /** Set on the last line of a body that has no final line break, and so may be truncated. */
  mayBeCut?: boolean;
  /** Set on JSON that is between events and not in one, as Gemini's error is. The standard ignores it. */
  isStray?: boolean;
};

type EventReader = {
  /** Returns the events that this chunk completes, followed by a fault if it has one. */
  push(chunk: TextOrBytes): (StreamEvent | StreamFault)[];
  /** Returns what is left when the body ends: a last line of JSON, or a fault for half an event. */
  end(): (StreamEvent | StreamFault)[];
};

const eventFieldStart = /^(data|event|id|retry|):/;

/**
 * The first line decides between the two formats. Where that leaves a doubt, `hasEventType` does: it
 * says that the content type is text/event-stream. `maxBytes` limits the size of one event.
 */
export function eventReader(hasEventType: boolean, maxBytes: number): EventReader {
  let found: (StreamEvent | StreamFault)[] = [];
  let isEventStream: boolean | undefined;
  // The event that is being read.
  let name = "";
  let data: string | undefined;
  let strayJson = "";
  let size = 0;

  function onLine(line: string): void {
    // Without the envelope, our own streams open with this comment instead of an event of that name.
    if (isEventStream === undefined && line === ": results") name = "results";
    if (line) isEventStream ??= hasEventType ? !/^[{[]./.test(line) : eventFieldStart.test(line);
    if (line && isEventStream) onField(line);
    else finishEvent(line);
  }

  // Called for a blank line, and for each line of JSON Lines.
  function finishEvent(line: string): void {
    if (!isEventStream && line.trim()) addData(line);
    if (data !== undefined || name) found.push({ name, data });
    if (strayJson) found.push({ name: "", data: strayJson, isStray: true });
    name = "";
    strayJson = "";
    data = undefined;
    size = 0;
  }

  function onField(line: string): void {
    const firstColon = line.indexOf(":");
    const nameEnd = firstColon < 0 ? line.length : firstColon;
    const value = line.slice(line[nameEnd + 1] === ` ` ? nameEnd + 2 : nameEnd + 1);
    if (nameEnd === 4 && line.startsWith("data")) addData(value);
    else if (nameEnd === 5 && line.startsWith("event")) name = value;
    else if (nameEnd && (strayJson || line[0] === "{") && strayJson.length < maxBytes) {
      // JSON that spans lines is indented, so a brace in the first column starts the next value.
      if (strayJson && line[0] === "{") {
        found.push({ name: "", data: strayJson, isStray: true });
        strayJson = "";
      }
      strayJson += `${line}\n`;
    }
  }

  function addData(text: string): void {
    if (data !== undefined) {
      // Each further line counts with its field name, or endless empty lines would cost nothing.
      size = (size || byteLength(data)) + `data: `.length + byteLength(text);
    } else if (3 * text.length > maxBytes) {
      // Counting is slow, so it is skipped for a text that would fit at three bytes a character.
      size = byteLength(text);
    }
    if (size > maxBytes) found.push({ kind: "too-large" });
    data = data === undefined ? text : `${data}\n${text}`;
  }

  const lines = lineReader(maxBytes + `data: `.length, onLine);
  return {
    push(chunk) {
      found = [];
      const fault = lines.push(chunk);
      return fault ? [...found, fault] : found;
    },
    end() {
      const rest = lines.rest();
      const endsInFirstComment = isEventStream === undefined && rest?.startsWith(":");
      found = [];
      if (rest) onLine(rest);
      const endsInEvent =
        isEventStream && (data !== undefined || name || (rest && !rest.startsWith(":")));
      if (strayJson) found.push({ name: "", data: strayJson, isStray: true });
      if (rest === undefined || endsInEvent || endsInFirstComment)
        found.push({ kind: "cut", data });
      // JSON Lines needs no final line break, so only parsing the last line shows whether it is whole.
      return found.map((event) => ("kind" in event ? event : { ...event, mayBeCut: true }));
    },
  };
}
