import { byteLength, type TextOrBytes } from "../../internal/body";
import { lineReader, type StreamFault } from "./lines";

// Splits a streamed body into events. It has a parser for each of two formats, server-sent events and
// JSON Lines, and the first line of the body chooses between them.

/** One server-sent event, or one line of JSON Lines. */
export type StreamEvent = {
  name: string;
  data: string | undefined;
  /** Set on the last line of a body that has no final line break, and so may be truncated. */
  mayBeCut?: boolean;
  /** Set on JSON that is between events and not in one, as Gemini's error is. The standard ignores it. */
  isStray?: boolean;
};

// Our own streams open with an empty event named "results", or with this comment in its place.
const openingComment = ": results";

const startOfJson = /^[{[]./;
// A comment is a field with no name.
const fieldOrComment = /^(data|event|id|retry)?:/;

type Found = (StreamEvent | StreamFault)[];

type EventReader = {
  /** Returns the events that this chunk completes. Nothing after a fault among them counts. */
  push(chunk: TextOrBytes): Found;
  /** Returns what is left when the body ends: a last line of JSON, or a fault for half an event. */
  end(): Found;
};

/**
 * `hasEventType` says that the content type is text/event-stream, which decides the format where the
 * first line leaves a doubt. `maxBytes` limits the size of one event.
 */
export function eventReader(hasEventType: boolean, maxBytes: number): EventReader {
  const found: Found = [];
  let parser: Parser | undefined;

  function onLine(line: string): void {
    if (!parser && line) {
      const isEventStream = hasEventType ? !startOfJson.test(line) : fieldOrComment.test(line);
      parser = isEventStream ? serverSentEvents(found, maxBytes, line) : jsonLines(found, maxBytes);
    }
    parser?.onLine(line);
  }

  const lines = lineReader(maxBytes + dataPrefix.length, onLine);
  return {
    push(chunk) {
      const fault = lines.push(chunk);
      if (fault) found.push(fault);
      return found.splice(0);
    },
    end() {
      const rest = lines.rest();
      const endsInCharacter = rest === undefined;
      // A comment is no part of an event, but a first line may be half of `openingComment`.
      const endsInComment = parser && rest?.startsWith(":");
      const endsInField = Boolean(rest) && !endsInComment;
      if (rest) onLine(rest);
      const open = parser?.finish(endsInField);
      if (open || endsInCharacter) found.push({ kind: "cut", data: open?.data });
      // JSON Lines needs no final line break, so only parsing the last line shows whether it is whole.
      return found
        .splice(0)
        .map((event) => ("kind" in event ? event : { ...event, mayBeCut: true }));
    },
  };
}

/** Adds what it finds to a list. `finish` returns the event in whose middle the body has ended, if any. */
type Parser = {
  onLine(line: string): void;
  finish(endsInField: boolean): StreamEvent | undefined;
};

function jsonLines(found: Found, maxBytes: number): Parser {
  return {
    onLine(line) {
      if (!line.trim()) return;
      if (isOver(maxBytes, line)) found.push({ kind: "too-large" });
      found.push({ name: "", data: line });
    },
    finish: () => undefined,
  };
}

const dataPrefix = `data: `;

/** By the HTML standard, an event is some lines of the form "field: value", and then a blank line. */
function serverSentEvents(found: Found, maxBytes: number, firstLine: string): Parser {
  let event: StreamEvent = { name: firstLine === openingComment ? "results" : "", data: undefined };
  let bytesOfEvent = 0;
  let strayJson = "";
  const hasStarted = () => event.data !== undefined || event.name !== "";

  function onLine(line: string): void {
    if (!line) finishEvent();
    else if (line.startsWith(dataPrefix)) addData(line.slice(dataPrefix.length));
    else addField(line);
  }

  function addField(line: string): void {
    const [, field, value = ""] = /^([^:]*):? ?([\s\S]*)/.exec(line) ?? [];
    if (field === "data") addData(value);
    else if (field === "event") event.name = value;
    else if (!fieldOrComment.test(line)) addStray(line);
  }

  function finishEvent(): void {
    if (hasStarted()) found.push(event);
    finishStray();
    event = { name: "", data: undefined };
    bytesOfEvent = 0;
  }

  function addData(text: string): void {
    const { data } = event;
    // Each further line counts with its field name, or endless empty lines would cost nothing.
    if (data !== undefined)
      bytesOfEvent = (bytesOfEvent || byteLength(data)) + byteLength(dataPrefix + text);
    if (bytesOfEvent > maxBytes || isOver(maxBytes, text)) found.push({ kind: "too-large" });
    event.data = data === undefined ? text : `${data}\n${text}`;
  }

  function addStray(line: string): void {
    if (strayJson.length >= maxBytes) return;
    // JSON that spans lines is indented, so a brace in the first column starts the next value.
    if (line[0] === "{") finishStray();
    if (strayJson || /^\s*\[?\s*\{/.test(line)) strayJson += `${line}\n`;
  }

  function finishStray(): void {
    if (strayJson) found.push({ name: "", data: strayJson, isStray: true });
    strayJson = "";
  }

  return {
    onLine,
    finish(endsInField) {
      finishStray();
      return endsInField || hasStarted() ? event : undefined;
    },
  };
}

// Counting is slow, so it is skipped for a text that would fit at three bytes a character.
function isOver(maxBytes: number, text: string): boolean {
  return 3 * text.length > maxBytes && byteLength(text) > maxBytes;
}
