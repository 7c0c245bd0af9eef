import { usageError } from "../../internal/usage-errors";
import { typeTagOf } from "../../internal/values";
import { appendQuery, writeQuery } from "../../network/query";
import type { CallOptions } from "../types";

// Works out the URL of a request, and keeps it on the client's origin.

// A URL parser also reads "%2e" as a dot and a backslash as a slash, and drops control characters.
const dotSegment = /^([^?#]*[/\\])?(\.|%2e){1,2}([/\\?#]|$)/i;

const spaceOrControl = /[^!-\uffff]/g;

export function urlFor(
  caller: string,
  baseUrl: string,
  path: string,
  query: CallOptions["query"],
): string {
  const url = joinUrl(caller, baseUrl, path);
  if (query == null) return url;
  const isSearchParams = typeTagOf(query) === "URLSearchParams";
  return appendQuery(
    url,
    isSearchParams ? (query as URLSearchParams).toString() : writeQuery(caller, query),
  );
}

/** A path often holds user input, which must not lead the request and its token anywhere else. */
function joinUrl(caller: string, baseUrl: string, path: string): string {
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

/** Tells whether a redirect led to another origin. Outside a page, that of a relative URL is not known. */
export function leftOrigin(url: string, redirectedTo: string | undefined): boolean {
  if (!redirectedTo) return false;
  const root = rootOf(url);
  return root !== unknownRoot && root !== rootOf(redirectedTo);
}

// Stands in for the page's URL where there is no page. It is never contacted.
const unknownRoot = "http://page.invalid/";

/** The origin, with a slash. Unlike `origin`, it tells apart the hosts of a scheme such as capacitor://. */
export function rootOf(url: string): string {
  const page = (globalThis as { location?: { href: string } }).location?.href;
  return new URL("/", new URL(url, page ?? unknownRoot)).href;
}
