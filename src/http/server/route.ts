import type { Reporting } from "../../function/steps";
import type { Result } from "../../result";
import type { Endpoint } from "../endpoint";
import type { Layout } from "../request/layout";

export type Options = Endpoint &
  Reporting & {
    maxBytes?: number | undefined;
    context?: ((request: Request, ...rest: unknown[]) => unknown) | undefined;
    guard?: ((input: unknown, extra: object) => unknown) | undefined;
    onResult?: OnResult<Endpoint> | undefined;
  };

/** Hears how a request ended. There is no `context` if the request did not get that far. */
export type OnResult<E, Req = Request, Context = unknown> = (
  result: Result,
  about: { endpoint: E; request: Req; context: Context | undefined; headers: Headers },
) => unknown;

export type Route = {
  /** As it was given to `toHandler`. A router adds its hooks to `options` alone. */
  endpoint: Endpoint;
  options: Options;
  layout: Layout;
  maxBytes: number;
  handler: (input: unknown, extra: object) => unknown;
};

/** What is known of a request. `headers` are those of its reply. */
export type About = Parameters<OnResult<Endpoint>>[1];

export const routes: WeakMap<object, Route> = /* @__PURE__ */ new WeakMap();
