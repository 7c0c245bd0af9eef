export { createQueries } from "./create";

// The entry for TanStack Query.
