import { callTwice } from "../call-twice";

export default async function Page() {
  return <pre>{await callTwice("build")}</pre>;
}
