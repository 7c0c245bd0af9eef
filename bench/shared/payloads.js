import * as z from "zod";
import { schemaResult, schemaResultError, schemaResultSuccess } from "../../dist/index.js";

export const codes = ["NOT_FOUND", "FORBIDDEN"];

/** A new schema each time, so that no two contenders share one's optimised code. */
export const rowSchema = (id = z.number()) =>
  z.object({ id, name: z.string(), email: z.string(), active: z.boolean(), score: z.number() });

/** A row as applications declare one. */
export const checkedRow = () =>
  z.object({
    id: z.int().positive(),
    name: z.string().min(1).max(100),
    email: z.email(),
    active: z.boolean(),
    score: z.number().min(0).max(100),
  });

export const built = (data) => schemaResult(schemaResultSuccess(data), schemaResultError(codes));

export const handWritten = (data) =>
  z.discriminatedUnion("status", [
    z.object({ status: z.literal("success"), data }),
    z.object({ status: z.literal("error"), code: z.enum(codes), message: z.string() }),
  ]);

/** About 100 bytes as JSON. */
export const row = (id) => ({
  id,
  name: "Augusta Ada King",
  email: "ada.king@example.com",
  active: true,
  score: 97.5,
});

export const success = (data) => ({ status: "success", data });
export const many = (length, make) => Array.from({ length }, (_, index) => make(index));
export const rows = (length, id = (index) => index + 1) =>
  success(many(length, (index) => row(id(index))));
