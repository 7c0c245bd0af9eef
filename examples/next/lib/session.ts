import { cookies } from "next/headers";
import { err, type Failure, ok, type Result } from "@/lib/result";
import { sessions } from "@/lib/store";

/** The context of every handler and action. */
export async function currentUser(): Promise<Result<string, Failure<"UNAUTHORIZED">>> {
  const user = sessions.get((await cookies()).get("session")?.value ?? "");
  return user ? ok(user) : err("UNAUTHORIZED", "Sign in first.");
}

/** Takes any name on trust. Put your own sign-in here. */
export async function startSession(user: string): Promise<void> {
  const id = crypto.randomUUID();
  sessions.set(id, user);
  (await cookies()).set("session", id, { httpOnly: true, sameSite: "lax" });
}

export async function endSession(): Promise<void> {
  const jar = await cookies();
  sessions.delete(jar.get("session")?.value ?? "");
  jar.delete("session");
}
