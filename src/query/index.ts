export { createQueries } from "./create";
