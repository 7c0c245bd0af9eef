import { eventStreamType, type ResponseFormat } from "../formats";

// The text and the headers of a stream of server-sent events.

/** The last two headers keep proxies from buffering the events. */
export const eventStreamHeaders: Record<string, string> = {
  "content-type": eventStreamType,
  "cache-control": "no-cache, no-transform",
  "x-accel-buffering": "no",
};

/** A comment, which keeps an idle connection open. */
export const keepAliveComment = `:\n\n`;

export function formatEvent(name: string, data = ""): string {
  // Empty data is written without a colon. A browser still dispatches that, but generated clients skip it.
  return `${name && `event: ${name}\n`}data${data && `: ${data}`}\n\n`;
}

/**
 * What comes first and last in a stream. The opening tells a client to expect the closing, so it can
 * tell a stream that was cut off from one that ended. Without the envelope they are a comment and
 * "[DONE]", because OpenAI's SDK parses any other event as JSON.
 */
export function streamMarkersFor({ envelope }: ResponseFormat): {
  opening: string;
  closing: string;
} {
  return envelope === false
    ? { opening: `: results\n\n`, closing: formatEvent("end", "[DONE]") }
    : { opening: `event: results\n\n`, closing: formatEvent("end") };
}
