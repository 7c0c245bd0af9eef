// Runs a session recipe against a server whose refresh tokens work once, in any order of events.
// Each token is "a-ID-N" or "r-ID-N": an access or a refresh token, the sign-in, and a serial number.
import { getEventListeners } from "node:events";
import { createRequire } from "node:module";
import { transformSync } from "esbuild";
import fc from "fast-check";
import * as lite from "ts-result-zod/lite";
import { expect, vi } from "vitest";
import * as z from "zod";

const idOf = (token) => token?.match(/[ar]-(\d+)-/)?.[1];
const settle = () => new Promise(setImmediate);

/** A function that starts the module afresh, as loading a page does. */
export function compileRecipe(source) {
  const { code } = transformSync(source, { loader: "ts", format: "cjs" });
  const require = (name) =>
    name === "@/lib/result/lite" ? lite : createRequire(import.meta.url)(name);
  return () => {
    const module = {};
    new Function("module", "require", code)(module, require);
    return module.exports;
  };
}

function createServer(faults) {
  const sessions = new Map();
  const server = { sessions, busy: 0, cookie: "" };
  function issue(session) {
    const serial = `${session.id}-${++session.serial}`;
    Object.assign(session, { accessToken: `a-${serial}`, refreshToken: `r-${serial}` });
    // A recipe may also keep its refresh token in a cookie, and call the other one `token`.
    server.cookie = session.refreshToken;
    return Response.json({ ...session, token: session.accessToken });
  }
  const refuse = () => new Response(null, { status: 401 });

  server.handle = (path, token, body, cookie) => {
    if (path === "/api/sign-in") {
      const session = { id: body.password, serial: 0, excuses: 0, refreshes: 0 };
      sessions.set(session.id, session);
      return issue(session);
    }
    if (server.busy && server.busy--) return new Response(null, { status: 503 });
    if (path === "/api/refresh") {
      const spent = body.refreshToken ?? cookie;
      const session = sessions.get(idOf(spent));
      if (!session || session.isRevoked) return refuse();
      if (spent !== session.refreshToken) faults.push(`${spent} was spent twice`);
      if (++session.refreshes > session.excuses)
        faults.push(`one expiry of ${session.id} caused two refreshes`);
      return issue(session);
    }
    const session = sessions.get(idOf(token));
    if (!session || session.isRevoked || token !== `Bearer ${session.accessToken}`) return refuse();
    if (path === "/api/sign-out") session.isRevoked = true;
    return Response.json(session.id);
  };
  return server;
}

const weights = {
  deliver: 14,
  post: 3,
  put: 3,
  secondClient: 2,
  expire: 3,
  timer: 2,
  busy: 1,
  wait: 2,
  waitLong: 1,
  signInAda: 1,
  signInBob: 1,
  signOut: 1,
  revoke: 1,
};
export const scenarios = [
  fc.scheduler(),
  fc.array(
    fc.oneof(
      ...Object.entries(weights).map(([name, weight]) => ({
        weight,
        arbitrary: fc.constant(name),
      })),
    ),
    { minLength: 10, maxLength: 60, size: "max" },
  ),
];

/** Gives what went wrong, and the code of each call. `start` gives the exports of the recipe. */
export async function simulate(start, scheduler, steps) {
  const [faults, codes, pending, signals] = [[], [], [], new Set()];
  const server = createServer(faults);
  const tokensByCall = [];
  // What the user knows: who is signed in, and which sign-ins are over.
  const ended = new Set();
  let [current, signIns, stored] = [undefined, 0, null];
  const isValid = (id) => id && !ended.has(id) && !server.sessions.get(id).isRevoked;
  function become(id) {
    ended.add(current ?? "nobody");
    current = id;
  }

  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] });
  vi.spyOn(Math, "random").mockReturnValue(0);
  vi.stubGlobal("localStorage", {
    getItem: () => stored,
    setItem(_, text) {
      if (ended.has(idOf(text))) faults.push(`${idOf(text)} was stored after it had ended`);
      stored = text;
    },
    removeItem() {
      stored = null;
    },
  });
  vi.stubGlobal("fetch", (path, { headers, body, signal }) => {
    const [token, json, { cookie }] = [
      headers.get("authorization"),
      JSON.parse(body ?? "{}"),
      server,
    ];
    tokensByCall[json.id]?.add(token);
    const sender = idOf(token ?? json.refreshToken);
    if (ended.has(sender)) faults.push(`${path} was sent for ${sender}, which had ended`);
    if (sender && json.owner && json.owner !== sender)
      faults.push(`a call of ${json.owner} was sent as ${sender}`);
    // The request and the reply each travel for any length of time.
    return new Promise((resolve, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason));
      scheduler.schedule(Promise.resolve(), `to ${path}`).then(() => {
        const response = server.handle(path, token, json, cookie);
        scheduler.schedule(Promise.resolve(response), `from ${path}`).then(resolve);
      });
    });
  });

  const app = start();
  async function call(api, method) {
    const [owner, id] = [current, tokensByCall.push(new Set()) - 1];
    const result = await api.json(z.string(), "/notes", {
      method,
      json: { owner: owner ?? "nobody", id },
    });
    await settle();
    codes.push(result.code ?? "success");
    if (!isValid(owner)) return result;
    // A 401 may stand only if the call got a new token, and that was dead too by the time it arrived.
    const isRefused = result.details?.httpStatus === 401 && tokensByCall[id].size < 2;
    if (isRefused || ["SIGNED_OUT", "ABORTED"].includes(result.code))
      faults.push(`a call of ${owner} ended signed out`);
    return result;
  }
  async function signIn(name) {
    const id = `${++signIns}`;
    if ((await app.signIn(name, id)).status === "success") become(id);
  }
  function change(fields) {
    const session = server.sessions.get(current);
    if (session)
      Object.assign(session, fields, {
        excuses: session.excuses + 1,
      });
  }
  const actions = {
    post: () => call(app.api, "POST"),
    put: () => call(app.api, "PUT"),
    secondClient: () =>
      call(
        lite.createFetch({ baseUrl: "/api", auth: app.session.auth, signal: app.session.signal }),
        "POST",
      ),
    expire: () => change({ accessToken: "expired" }),
    revoke: () => change({ isRevoked: true }),
    timer: () => change({}) ?? app.session.auth.refresh(),
    busy: () => server.busy++,
    wait: () => vi.advanceTimersByTime(1000),
    waitLong: () => vi.advanceTimersByTime(31_000),
    signInAda: () => signIn("Ada"),
    signInBob: () => signIn("Bob"),
    async signOut() {
      const owner = current;
      await app.signOut();
      if (current === owner) become(undefined);
    },
    deliver: () => scheduler.count() && scheduler.waitNext(1),
  };

  let running = 0;
  async function take(step) {
    running++;
    pending.push(Promise.resolve(actions[step]()).finally(() => running--));
    await settle();
    await settle();
    if (app.session.signal) signals.add(app.session.signal);
    if (isValid(current) && idOf(app.session.auth.token()) !== current)
      faults.push(`${current} was signed out`);
    if (!current && app.session.auth.token())
      faults.push("a user who had signed out is signed in again");
  }
  async function finish() {
    while (running || scheduler.count()) await take(scheduler.count() ? "deliver" : "wait");
    await Promise.all(pending);
  }

  try {
    await take("signInAda");
    await finish();
    for (const step of steps) await take(step);
    await finish();
    if (vi.getTimerCount()) faults.push("a timer is left");
    if ([...signals].some((signal) => getEventListeners(signal, "abort").length))
      faults.push("a listener is left");

    // Whatever came before, a valid session still works.
    server.busy = 0;
    await take("post");
    await finish();
    if (isValid(current)) expect(codes.at(-1)).toBe("success");
    return { faults, codes };
  } finally {
    vi.useRealTimers();
    vi.restoreAllMocks();
    vi.unstubAllGlobals();
  }
}
