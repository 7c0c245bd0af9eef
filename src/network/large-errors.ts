import type { ParseJson } from "../json/parse-json";

// Decides when the body of an error is too large to be worth parsing.

/** Parsed JSON can take twenty times the memory of its text, and most errors need only their start. */
export const maxErrorBytesToParse: number = 1024 * 1024;

/** Tells, without parsing it, whether a large error may be a result. A user's parser may make one of any text. */
export function mayHoldFailure(text: string, parseJson: ParseJson = JSON.parse): boolean {
  return parseJson !== JSON.parse || /"status"\s*:\s*"error"/.test(text);
}
