import { match } from "ts-result-zod/flow";
import type * as service from "./service";

// What the user reads for each failure of the service layer. A code that is missing here does not compile.

type Service = typeof service;
type Outcome = Awaited<ReturnType<Extract<Service[keyof Service], (...args: never) => unknown>>>;

const tryLater = () => "Something went wrong on our side. Please try again later.";

export function messageFor(outcome: Outcome): string {
  return match(outcome, {
    success: () => "Done.",
    error: {
      WRONG_PASSWORD: () => "The name or the password is wrong.",
      SIGNED_OUT: () => "Please sign in.",
      NO_BOOK: () => "We do not have that book.",
      NO_LOAN: () => "That book is back already.",
      ON_LOAN: ({ details }) => `It is on loan until ${details.dueAt.toISOString().slice(0, 10)}.`,
      LOAN_LIMIT: ({ details }) => `You can borrow ${details.limit} at a time.`,
      NETWORK_ERROR: () => "You seem to be offline.",
      TIMEOUT: () => "The library is slow to answer. Please try again.",
      ABORTED: () => "Cancelled.",
      HTTP_ERROR: tryLater,
      INVALID_JSON: tryLater,
      INVALID_RESULT: tryLater,
      RESPONSE_TOO_LARGE: tryLater,
    },
  });
}
