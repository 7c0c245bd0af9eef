const maxLength = 1000;
const credentials = /\/\/[^/\s]*@/g;
// A word that holds a question mark, without the punctuation that may follow it in a sentence.
const wordWithQuestionMark = /([^\s"'<>(?]*)\?([^\s"<>]*[^\s"'<>.,;:)])/g;

/** What messages call a request: its URL, without anything secret. */
export function nameOf(url: string): string {
  const [bare = ""] = url.split(/[?#]/, 1);
  return bare.replace(credentials, "//").slice(0, maxLength) || "Response";
}

/** Shortens a text from a server or a client, and drops the credentials and queries of its URLs. */
export function redact(text: string, requestUrl: string): string {
  // The request's own query is known, so it goes even if it holds spaces.
  const [ownQuery] = /\?.+/.exec(requestUrl) ?? [];
  const withoutOwn = ownQuery?.includes(` `) ? text.split(ownQuery).join("") : text;
  return withoutOwn
    .slice(0, 2 * maxLength)
    .replace(credentials, "//")
    .replace(wordWithQuestionMark, (word, path: string, query: string) =>
      isUrl(path, query) ? path : word,
    )
    .slice(0, maxLength);
}

// "/users?token" and "users?token=1" are URLs. "?page=2" alone and "Sure?Yes" are prose.
function isUrl(path: string, query: string): boolean {
  return path.includes("/") || (path !== "" && query.includes("="));
}
