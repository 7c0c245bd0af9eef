import type { Schema } from "../../inspect/definition";
import { fileSchemaOf } from "../../inspect/result-files";
import type { MaybePromise } from "../../internal/promises";
import { valueAt } from "../../internal/values";
import { ok } from "../../result";
import { type IncomingResponse, noEndpointHeader, type ReadOutcome } from "../formats";
import { matchMimeType } from "./downloaded-file";
import { parseEnvelope, readEnvelope } from "./envelope";

// Reads a whole response as a result. This is where the readers of the formats are chosen.

type JsonReader = (result: Schema, response: IncomingResponse) => Promise<ReadOutcome>;

/** `readJson` reads any body that is no file. It is an argument so that only a client bundles `readBare`. */
export function readResponse(
  result: Schema,
  response: IncomingResponse,
  readJson: JsonReader = readEnvelope,
): MaybePromise<ReadOutcome> {
  if (routerErrorCodeOf(response) && response.header(noEndpointHeader))
    return { kind: "undeclared" };
  const fileSchema = fileSchemaOf(result);
  if (fileSchema && response.file)
    return parseEnvelope(result, ok(matchMimeType(fileSchema, response.file)));
  return readJson(result, response);
}

/** The code of a response that looks like a router's own 404 or 405, sent when no endpoint matched. */
export function routerErrorCodeOf({ status, body }: IncomingResponse): string | undefined {
  if (status !== 404 && status !== 405) return undefined;
  const code = status === 404 ? "NO_ENDPOINT" : "METHOD_NOT_ALLOWED";
  return body.kind === "json" && valueAt(body.json, ["code"]) === code ? code : undefined;
}
