import { unwrap } from "ts-result-zod";
import { fetchJson } from "ts-result-zod/http";
import * as z from "zod";

// Next finds out that this page is dynamic by throwing from fetch during the build.
export default async function Page() {
  const url = `${process.env.API}bare?uncached`;
  const user = await unwrap(fetchJson(z.unknown(), url, { cache: "no-store" }));
  return <pre>{JSON.stringify(user)}</pre>;
}
