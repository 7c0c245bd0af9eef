import { redirect } from "next/navigation";
import { connection } from "next/server";
import { createFetch } from "ts-result-zod/lite";
import * as z from "zod";

export default async function Page() {
  await connection();
  const api = createFetch({ baseUrl: process.env.API, onFailure: () => redirect("/uncached") });
  return <pre>{(await api.json(z.unknown(), "/declared")).code}</pre>;
}
