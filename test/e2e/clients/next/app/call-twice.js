import { createFetch, ok } from "ts-result-zod/lite";
import * as z from "zod";

/** Makes two equal calls to each of two paths, which fail the first time that they are asked. */
export async function callTwice(name) {
  const api = createFetch({
    baseUrl: process.env.FLAKY,
    retries: 2,
    auth: { refresh: () => ok() },
  });
  const results = await Promise.all(
    [503, 503, 401, 401].map((status) => api.json(z.string(), `/${name}/${status}`)),
  );
  return JSON.stringify(results.map(({ status }) => status));
}
