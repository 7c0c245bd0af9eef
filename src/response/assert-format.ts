import { defOf, type Schema } from "../inspect/definition";
import { fieldOf } from "../inspect/field";
import { containsFile, fileSchemaOf } from "../inspect/result-files";
import { usageError } from "../internal/usage-errors";
import { isNoContentStatus, isSuccessStatus, type ResponseFormat, type Statuses } from "./formats";
import { statusFor } from "./status";
import { variantsOf } from "./variants";

// Rejects a result schema that cannot be sent in the chosen format, before any request is made.

/** Checks the options `envelope` and `stream`, and that the schema and the statuses suit them. */
export function assertFormat(caller: string, format: ResponseFormat): void {
  for (const option of ["envelope", "stream"] as const) {
    const value = format[option] ?? true;
    if (typeof value !== "boolean") throw usageError(caller, `true or false for ${option}`, value);
  }
  if (format.envelope === false) assertNoExtraFields(caller, format.result);
  if (format.stream) assertOnlySuccessIs2xx(caller, format.httpStatus);
}

/** Checks that any file in the schema is the whole data of a success, since JSON cannot hold one. */
export function assertFilePlacement(
  caller: string,
  { result, httpStatus, stream }: ResponseFormat,
): void {
  if (!containsFile(result)) return;
  const fields = fieldOf(result).objects.flatMap(({ shape = {} }) => Object.entries(shape));
  const isOutsideData = fields.some(([key, field]) => key !== "data" && containsFile(field));
  if (stream || isOutsideData || !fileSchemaOf(result)) {
    throw new TypeError(
      `${caller}: Expected a file as the whole data, but got one inside JSON: serve it from an endpoint of its own, with schemaResultSuccess(z.file()), or send it as text through z.codec`,
    );
  }
  assertOnlySuccessIs2xx(caller, httpStatus);
}

const standardResultFields = ["status", "data", "code", "message", "details"];

// Without the envelope, a field that the user added with `.extend()` would have no place in the body.
function assertNoExtraFields(caller: string, result: Schema): void {
  for (const { object } of variantsOf(caller, result)) {
    const extra = Object.keys(defOf(object).shape ?? {}).find(
      (key) => !standardResultFields.includes(key),
    );
    if (extra === undefined) continue;
    const advice = `without the envelope, move "${extra}" into the data or the details`;
    throw usageError(caller, "a result with no added field", result, advice);
  }
}

// A client reads any 2xx body as the file or the stream. So no failure may have such a status, and
// the success must have a body.
function assertOnlySuccessIs2xx(caller: string, httpStatus: Statuses = {}): void {
  for (const code of Object.keys(httpStatus)) {
    const status = statusFor(caller, code, httpStatus);
    if (code === "success" ? !isNoContentStatus(status) : !isSuccessStatus(status)) continue;
    const advice = `every 2xx must have the file or the stream as its body`;
    throw usageError(caller, `another status for httpStatus.${code}`, status, advice);
  }
}
