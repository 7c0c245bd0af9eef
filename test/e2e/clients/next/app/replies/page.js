import { connection } from "next/server";
import { callAll } from "../../../replies.mjs";

export default async function Page() {
  await connection();
  return <pre>{JSON.stringify(await callAll(process.env.API))}</pre>;
}
