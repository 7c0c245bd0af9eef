import { ResultError } from "../flow/unwrap";
import { createQueries } from "./create";
import { withSignal } from "./with-signal";

// The entry for TanStack Query.

export { createQueries, ResultError, withSignal };
