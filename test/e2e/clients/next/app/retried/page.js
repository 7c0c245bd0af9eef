import { connection } from "next/server";
import { callTwice } from "../call-twice";

export default async function Page() {
  await connection();
  return <pre>{await callTwice("render")}</pre>;
}
