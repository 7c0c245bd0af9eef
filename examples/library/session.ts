import {
  createFetch,
  err,
  ok,
  parseResultJson,
  schemaResultSuccess,
  stringifyResult,
} from "ts-result-zod/lite";
import * as z from "zod";
import { baseUrl } from "./server";
import { localStorage } from "./storage";

// One client for each sign-in. This is the recipe of docs/sessions.md.

const Tokens = z.object({ accessToken: z.string(), refreshToken: z.string() });
const Stored = schemaResultSuccess(Tokens);

function createSession(tokens?: z.output<typeof Tokens>) {
  const controller = new AbortController();
  const { signal } = controller;
  // No deadline: a refresh that was given up on may still have spent its token.
  const authApi = createFetch({
    baseUrl,
    signal,
    timeoutMs: Infinity,
    errors: { 401: "SIGNED_OUT" },
  });
  let running: ReturnType<typeof renew> | undefined;

  async function renew(refreshToken: string) {
    const renewed = await authApi.json(Tokens, "/refresh", { json: { refreshToken } });
    if (signal.aborted) return err("ABORTED");
    if (renewed.status === "error") {
      if (renewed.code === "SIGNED_OUT") switchTo(undefined);
      return renewed;
    }
    tokens = renewed.data;
    const isSigningOut = !localStorage.getItem("session");
    if (!isSigningOut) localStorage.setItem("session", stringifyResult(Stored, renewed));
    return ok(tokens.accessToken);
  }
  async function refresh(staleToken = tokens?.accessToken) {
    if (!tokens) return err("SIGNED_OUT");
    if (!running && staleToken !== tokens.accessToken) return ok(tokens.accessToken);
    running ??= renew(tokens.refreshToken).finally(() => {
      running = undefined;
    });
    return running;
  }
  const auth = { token: () => tokens?.accessToken, refresh };
  return { controller, signal, auth, api: createFetch({ baseUrl, signal, auth, retries: 2 }) };
}

const restored = parseResultJson(Stored, localStorage.getItem("session"));
export let session = createSession(restored.status === "success" ? restored.data : undefined);
export let api = session.api;

function switchTo(tokens: z.output<typeof Tokens> | undefined): void {
  const { controller } = session;
  session = createSession(tokens);
  api = session.api;
  controller.abort();
  if (tokens) localStorage.setItem("session", stringifyResult(Stored, ok(tokens)));
  else localStorage.removeItem("session");
}

export async function signIn(name: string, password: string) {
  const signInApi = createFetch({ baseUrl, errors: { 401: "WRONG_PASSWORD" } });
  const tokens = await signInApi.json(Tokens, "/sign-in", { json: { name, password } });
  if (tokens.status === "error") return tokens;
  switchTo(tokens.data);
  return ok();
}

export async function signOut() {
  const { api, signal } = session;
  localStorage.removeItem("session"); // At once, since the tab may close before the reply.
  const told = await api.json(z.unknown(), "/sign-out", { method: "POST", timeoutMs: 5000 });
  if (!signal.aborted) switchTo(undefined);
  return told;
}
