import { defOf, type Schema } from "./definition";
import { partsOf } from "./traverse";

// A result schema that writes a result must be able to run backwards.

/** Throws if the schema has a `.transform()`, which cannot run backwards to encode a result. */
export function assertEncodable(caller: string, schema: Schema): void {
  const hasTransform = partsOf(schema).all.some((part) => defOf(part).type === "transform");
  if (hasTransform) throw oneWayTransformError(caller);
}

export function oneWayTransformError(caller: string): TypeError {
  return new TypeError(
    `${caller}: Expected z.codec in a result schema, but got a one-way transform: replace .transform() or z.preprocess() with z.codec(), which runs both ways`,
  );
}
