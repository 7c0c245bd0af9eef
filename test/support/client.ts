import { createClient } from "ts-result-zod/http";

/** The client function of one endpoint, whose requests go straight to this handler. */
export function clientOf(endpoint, handler) {
  const fetch = (...args) => handler(new Request(...args));
  return createClient({ endpoint }, { baseUrl: "http://localhost", fetch }).endpoint;
}
