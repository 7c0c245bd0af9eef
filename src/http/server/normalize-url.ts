const escapedPlainCharacter = /%(3\d|[46][1-9a-f]|[57][\da]|2[de]|5f)/gi;

// The router takes "/%61dmin" for "/admin", as RFC 3986 says. A check that tests the URL's path must do
// so too, or a caller gets past it. So this file writes such a path plainly before any check sees it.

/**
 * Undoes the escapes of letters, digits, "-", "." and "_" in the path of a request's URL. It changes the
 * request itself, because a new one would lose its class and whatever a framework has attached to it.
 */
export function normalizeUrl(request: Request & { nextUrl?: { pathname: string } }): Request {
  if (!request.url.includes("%")) return request;
  const url = request.url.replace(/^[^?#]*/, unescapePlainCharacters);
  if (url === request.url) return request;

  // Next.js keeps a second copy of the URL.
  if (request.nextUrl) request.nextUrl.pathname = unescapePlainCharacters(request.nextUrl.pathname);
  const clone = Reflect.get(request, "clone");
  return Object.defineProperties(request, {
    url: { value: url, configurable: true },
    clone: { value: () => normalizeUrl(Reflect.apply(clone, request, [])), configurable: true },
  });
}

function unescapePlainCharacters(path: string): string {
  return path.replace(escapedPlainCharacter, decodeURIComponent);
}
