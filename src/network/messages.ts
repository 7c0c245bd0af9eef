import { isArray, isObject } from "../internal/values";
import { describeNotJson, type ParsedBody } from "../json/parse-json";
import { rememberMessage } from "./recent-messages";
import { redactText, redactUrl } from "./redact";

// Words the message of a failed call: the URL, what went wrong, and the reason that the server gave.

/** What a message tells of a response. */
export type ReplySummary = {
  url: string;
  status: number;
  body: ParsedBody;
  redirectedTo?: string | undefined;
};

/** Puts the URL, and any redirect, before a problem. */
export function messageAbout(
  { url, redirectedTo }: Pick<ReplySummary, "url" | "redirectedTo">,
  problem: string,
): string {
  const redirect = redirectedTo ? ` (redirected to ${redactUrl(redirectedTo)})` : "";
  const message = `${redactUrl(url)}${redirect}: ${problem}`;
  rememberMessage(message);
  return message;
}

/** A message with the URL, the status, and the reason that the server gave. */
export function httpErrorMessage(reply: ReplySummary): string {
  const reason = serverReason(reply.body);
  const quote = reason ? `, ${redactText(reason, reply.url)}` : "";
  return messageAbout(reply, `HTTP ${reply.status}${quote}`);
}

function serverReason(body: ParsedBody): string | undefined {
  if (body.kind === "json") return reasonInJson(body.json);
  return body.kind === "text" ? body.text.trim() : `the body is ${describeNotJson(body)}`;
}

// Where OAuth, the AI SDK, RFC 9457, Stripe, FastAPI, JSON:API and GraphQL put the reason, best first.
const reasonFields = [
  "error_description",
  "errorText",
  "message",
  "detail",
  "title",
  "msg",
  "reason",
  "error",
  "errors",
];

/** Finds the reason that a server gives in the JSON of an error. */
export function reasonInJson(json: unknown, levelsLeft = 3): string | undefined {
  if (typeof json === "string") return json;
  if (!isObject(json) || !levelsLeft) return undefined;
  const candidates = isArray(json) ? [json[0]] : reasonFields.map((field) => json[field]);
  return candidates.map((candidate) => reasonInJson(candidate, levelsLeft - 1)).find(Boolean);
}
