const secrets = /(\/\/)[^/\s]*@|\?[^\s"].*/g;

/** Shortens a text from a server or a client, and drops the credentials and queries of its URLs. */
export function redact(text: unknown): string {
  return String(text).slice(0, 1000).replace(secrets, "$1");
}

/** What messages call a request: its URL, without anything secret. */
export function nameOf(url: string): string {
  return redact(url.split(/[?#]/)[0]) || "Response";
}
