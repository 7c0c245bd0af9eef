import { callAll } from "../../../replies.mjs";

// A universal load: it runs on the server, and again in the browser with the replies inlined.
export const load = async ({ fetch, url }) => ({
  results: await callAll(url.searchParams.get("api"), { fetch }),
  side: typeof window === "undefined" ? "server" : "browser",
});
