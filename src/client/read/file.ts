import type * as z from "zod";
import { mimeTypesOf } from "../../inspect/files";
import { checkJson } from "../../json/check-json";
import { headerOf } from "../../network/response";
import { matchMimeType, toDownloadedFile } from "../../response/read/downloaded-file";
import type { Result } from "../../result";
import { issuesToFailure } from "../../validate/issues";
import type { Reply } from "./reply";

// Checks a download against a schema such as `z.file()`.

const htmlType = "text/html";

export function checkFile(
  schema: z.ZodType,
  { url, response, redirectedTo }: Reply,
  bytes: Uint8Array,
): Result | Promise<Result> {
  const file = toDownloadedFile(bytes, url || (redirectedTo ?? ""), (name) =>
    headerOf(response, name),
  );
  const isRedirectedPage = redirectedTo && file.type.startsWith(htmlType);
  const allowsHtml = mimeTypesOf(schema).some((type) => type.startsWith(htmlType));
  if (isRedirectedPage && !allowsHtml) {
    const message = `Expected a file, but a redirect led to HTML, as to a sign-in page: to allow that, add .mime("${htmlType}")`;
    return issuesToFailure("INVALID_RESULT", [{ path: [], message }]);
  }
  return checkJson(schema, matchMimeType(schema, file));
}
