const maxMessageLength = 1000;

// This file keeps secrets out of messages. A URL's credentials and its query often hold a password or a token.

const credentialsPattern = /\/\/[^/\s]*@/g;

// A word that holds a question mark, without the punctuation that may follow it in a sentence.
const wordWithQuestionMark = /([^\s"'<>(?]*)\?([^\s"<>]*[^\s"'<>.,;:)])/g;

/** A URL without its credentials, query and fragment. A response with no URL is called "Response". */
export function redactUrl(url: string): string {
  const [withoutQuery = ""] = url.split(/[?#]/, 1);
  return withoutQuery.replace(credentialsPattern, "//").slice(0, maxMessageLength) || "Response";
}

/** Shortens a text from a server or an HTTP client, and redacts every URL in it. */
export function redactText(text: string, requestUrl: string): string {
  // The pattern stops at a space. But the request's own query is known, so it can be removed whole.
  const [ownQuery] = /\?.+/.exec(requestUrl) ?? [];
  const withoutOwnQuery = ownQuery?.includes(` `) ? text.split(ownQuery).join("") : text;
  return withoutOwnQuery
    .slice(0, 2 * maxMessageLength)
    .replace(credentialsPattern, "//")
    .replace(wordWithQuestionMark, (word, path: string, query: string) =>
      looksLikeUrl(path, query) ? path : word,
    )
    .slice(0, maxMessageLength);
}

// "/users?token" and "users?token=1" are URLs. "?page=2" alone and "Sure?Yes" are ordinary text.
function looksLikeUrl(path: string, query: string): boolean {
  return path.includes("/") || (path !== "" && query.includes("="));
}
