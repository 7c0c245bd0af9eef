import { notFound, redirect } from "next/navigation";
import { attempt, compose, resultFunction } from "ts-result-zod";
import * as z from "zod";

const leave = () => redirect("/uncached");
const ways = {
  attempt: () => attempt(leave),
  compose: compose(leave),
  handler: resultFunction({ result: z.any() }, leave),
  refinement: resultFunction({ input: z.any().refine(leave), result: z.any() }, () => {}),
  notFound: () => attempt(async () => notFound()),
};

export default async function Page({ searchParams }) {
  return <pre>{JSON.stringify(await ways[(await searchParams).through]())}</pre>;
}
