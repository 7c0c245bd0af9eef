import type { ReactNode } from "react";
import { JoinForm } from "./join-form";
import { Lookup } from "./lookup";

export default function Home(): ReactNode {
  return (
    <>
      <h1>Members</h1>
      <JoinForm />
      <Lookup />
    </>
  );
}
