import { ResultError } from "../flow/unwrap";
import { createQueries } from "./create";

// The entry for TanStack Query.

export { createQueries, ResultError };
