import { usageError } from "../../internal/usage-errors";

// Works out the URL of a request, and keeps it on the client's origin.

// A URL parser also reads "%2e" as a dot and a backslash as a slash, and drops control characters.
const dotSegment = /^([^?#]*[/\\])?(\.|%2e){1,2}([/\\?#]|$)/i;

const spaceOrControl = /[^!-\uffff]/g;

/** A path often holds user input, which must not lead the request and its token anywhere else. */
export function joinUrl(caller: string, baseUrl: string, path: string): string {
  const mistake = () =>
    usageError(caller, `a path on the origin of baseUrl, with no "." or ".." segment`, path);
  if (typeof path !== "string" || dotSegment.test(path.replace(spaceOrControl, "")))
    throw mistake();

  const isAbsolute = /^([a-z][\w+.-]*:)?\/\//i.test(path);
  const joined = path ? `${baseUrl.replace(/\/+$/, "")}/${path.replace(/^\//, "")}` : baseUrl;
  const url = isAbsolute ? path : joined;
  // After a base of "/", a path such as "\host" would name another host.
  const mayChangeHost = isAbsolute || /^\/*$/.test(baseUrl);
  if (mayChangeHost && rootOf(url) !== rootOf(baseUrl)) throw mistake();
  return url;
}

// Unlike `origin`, this also tells apart the hosts of a scheme such as capacitor://.
function rootOf(url: string): string {
  const page = (globalThis as { location?: { href: string } }).location?.href;
  return new URL("/", new URL(url, page ?? "http://page.invalid")).href;
}
