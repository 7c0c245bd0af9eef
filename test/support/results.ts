import { err, type Failure, type InferResult, ok, type Success } from "ts-result-zod";
import type { OrderResult, UserResult } from "./schemas";

export type User = InferResult<typeof UserResult>;
export type Order = InferResult<typeof OrderResult>;
export type Low = Failure<"LOW">;
export type High = Failure<"HIGH", { max: number }>;
export type Checked = Success<number> | Low | High;
export type Unexpected = Failure<"UNEXPECTED_ERROR">;
export type Issues = { issues: { path: (string | number)[]; message: string }[] };
export type Either<T> = T | Promise<T>;

/** Several branches and no annotation: its union is inferred. */
export function inRange(n: number) {
  if (n < 0) return err("LOW");
  if (n > 9) return err("HIGH", "Too high", { max: 9 });
  return ok(n);
}

export const boom = new Error("secret text");

export function explode(): never {
  throw boom;
}
