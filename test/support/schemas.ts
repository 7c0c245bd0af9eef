import { getResultData, schemaResult, schemaResultError, schemaResultSuccess } from "ts-result-zod";
import * as z from "zod";

export const UserResult = schemaResult(
  schemaResultSuccess(z.object({ name: z.string() })),
  schemaResultError(["NOT_FOUND", "FORBIDDEN"]),
);

export const OrderResult = schemaResult(
  schemaResultSuccess(z.object({ buyer: getResultData(UserResult).successData })),
  schemaResultError({
    ...getResultData(UserResult).errors,
    OUT_OF_STOCK: z.object({ left: z.number() }),
  }),
);

/** A result schema around any data, with the one code NOT_FOUND. */
export const resultOf = <Data extends z.core.$ZodType>(data: Data) =>
  schemaResult(schemaResultSuccess(data), schemaResultError(["NOT_FOUND"]));

export const isoDate = z.codec(z.iso.datetime(), z.date(), {
  decode: (text) => new Date(text),
  encode: (date) => date.toISOString(),
});

export const bigintText = z.codec(z.string().regex(/^-?\d+$/), z.bigint(), {
  decode: (text) => BigInt(text),
  encode: (value) => String(value),
});

export const Tree = z.object({
  name: z.string(),
  get children() {
    return z.array(Tree);
  },
});
