import type { ReactNode } from "react";
import type { Failure } from "@/lib/result";

// The messages of these codes were written for the user. The others name URLs and causes.
const worded = ["INVALID_INPUT", "NOT_SENT", "TAKEN"];

export function Problem({ failure: { code, message } }: { failure: Failure }): ReactNode {
  if (code === "UNAUTHORIZED") {
    return (
      <>
        Your session has ended.{" "}
        <a href="/" target="_blank" rel="noopener">
          Sign in again
        </a>{" "}
        in a new tab, and then try again here.
      </>
    );
  }
  if (code === "ABORTED") return "Stopped.";
  return worded.includes(code) ? message : "Something went wrong. Try again in a moment.";
}
