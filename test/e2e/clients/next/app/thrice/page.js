import { connection } from "next/server";
import { fetchJson } from "ts-result-zod/http";
import * as z from "zod";

async function Status() {
  const { status } = await fetchJson(z.unknown(), `${process.env.API}bare?thrice`);
  return JSON.stringify(status);
}

export default async function Page() {
  await connection();
  return (
    <pre>
      [<Status />,<Status />,<Status />]
    </pre>
  );
}
