import { createQueries } from "./create";

// The entry for TanStack Query.

export { createQueries };
