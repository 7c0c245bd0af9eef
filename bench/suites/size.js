import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const from = (names, entry = "index") => `export ${names} from "./dist/${entry}.js";`;
const withSchema = (schema) =>
  `${from("{ fetchJson }", "fetch")} import * as z from "zod"; export const schema = ${schema};`;

/** What a user may import. A limit, in bytes, is a tripwire: never trim a message to meet one. */
export const imports = {
  builders: {
    source: from(
      "{ schemaResult, schemaResultSuccess, schemaResultError, schemaResultState, getResultData }",
    ),
    limit: 2048,
  },
  "flow functions": {
    source: from(`{
      ok, err, isSuccess, isError, isResult, getCause, map, andThen, mapError, orElse, tap, tapError,
      match, unwrap, unwrapOr, ResultError, all, partition, attempt, compose, gen, step, toTuple,
      toStatusTuple
    }`),
    limit: 3328,
  },
  "root entry": { source: from("*") },
  "`createFetch`": { source: from("{ createFetch }", "lite"), limit: 13_312 },
  "`createFetch` and `toFetch`": { source: from("{ createFetch, toFetch }", "lite") },
  "`validateResponse`": { source: from("{ validateResponse }", "lite"), limit: 8704 },
  "lite entry": { source: from("*", "lite") },
  "`fetchJson`": { source: from("{ fetchJson }", "fetch"), limit: 15_616 },
  "`fetchJson` and a schema": { source: withSchema("z.object({ id: z.int() })") },
  "the same with `z.compile`": { source: withSchema("z.compile(z.object({ id: z.int() }))") },
  "`fetchResult`": { source: from("{ fetchResult }", "fetch"), limit: 16_896 },
  "an endpoint's client": {
    source:
      from("{ schemaResult, schemaResultSuccess, schemaResultError }") +
      from("{ createClient, defineEndpoint }", "http"),
    limit: 29_184,
  },
  "both entries": { source: from("*") + from("*", "http"), limit: 50_432 },
};

/** Bundles and minifies imports of the built package with esbuild. */
export function bundle(contents, { withZod }) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: fileURLToPath(new URL("../..", import.meta.url)) },
    bundle: true,
    minify: true,
    format: "esm",
    external: withZod ? [] : ["zod"],
    metafile: true,
    logLevel: "error",
    write: false,
  });
  const { inputs } = Object.values(metafile.outputs)[0];
  return {
    gzipped: gzipSync(outputFiles[0].contents, { level: 9 }).length,
    text: outputFiles[0].text,
    modules: Object.keys(inputs).filter((path) => inputs[path].bytesInOutput),
  };
}
