import { fileURLToPath } from "node:url";
import ts from "typescript";

const data = (n) => `z.object({ id${n}: z.string(), name: z.string(), score: z.number() })`;
const details = (n) => `z.object({ left${n}: z.number() })`;
const variant = (code, more = "") =>
  `z.object({ status: z.literal("error"), code: ${code}, message: z.string(), ${more} })`;

/** The error half of schema `n` in each form: with the builders, and written out. */
export const forms = {
  "list of codes": {
    built: (n) => `["A${n}", "B${n}", "C${n}"]`,
    byHand: (n) => variant(`z.enum(["A${n}", "B${n}", "C${n}"])`),
  },
  "map with details": {
    built: (n) => `{ A${n}: null, B${n}: null, C${n}: ${details(n)} }`,
    byHand: (n) => `z.discriminatedUnion("code", [
      ${variant(`z.literal("A${n}")`)},
      ${variant(`z.literal("B${n}")`)},
      ${variant(`z.literal("C${n}")`, `details: ${details(n)}`)},
    ])`,
  },
};

/** Counts type instantiations for 200 schemas of a form, each declared, inferred and narrowed. */
export function instantiations({ built, byHand }) {
  return {
    built: count(
      `import { type InferResult as Infer, schemaResult, schemaResultError, schemaResultSuccess }
        from "../../dist/index.js";`,
      (n) => `schemaResult(schemaResultSuccess(${data(n)}), schemaResultError(${built(n)}))`,
    ),
    byHand: count(
      `import type { infer as Infer } from "zod";`,
      (n) => `z.discriminatedUnion("status", [
        z.object({ status: z.literal("success"), data: ${data(n)} }),
        ${byHand(n)},
      ])`,
    ),
  };
}

/** Counts type instantiations for one client of this many endpoints, each served and called. */
export function endpointCost(length) {
  const numbers = Array.from({ length }, (_, n) => n);
  const endpoints = numbers.map(
    (n) => `
      const e${n} = defineEndpoint({
        method: "POST",
        path: "/things${n}/:id${n}",
        input: ${data(n)},
        result: schemaResult(schemaResultSuccess(${data(n)}), schemaResultError(["NOT_FOUND", "A${n}"])),
        httpStatus: { A${n}: 409 },
      });
      toHandler(e${n}, (input) => ok(input));`,
  );
  const calls = numbers.map(
    (n) =>
      `api.e${n}({ id${n}: "", name: "", score: 1 }).then((r) => r.status === "success" && r.data.id${n});`,
  );
  return compile(`
    import * as z from "zod";
    import { createClient, defineEndpoint, toHandler } from "../../dist/http.js";
    import { ok, schemaResult, schemaResultError, schemaResultSuccess } from "../../dist/index.js";
    ${endpoints.join("")}
    const api = createClient({ ${numbers.map((n) => `e${n}`)} }, { baseUrl: "" });
    ${calls.join("\n")}`);
}

/** Counts the type instantiations that merging this many codes adds, from maps of ten. */
export function mergeCost(codes) {
  const map = (n) =>
    Array.from({ length: 10 }, (_, at) => `C${n}_${at}: ${at % 2 ? "null" : "details"}`);
  const costOf = (length) =>
    compile(`
      import * as z from "zod";
      import { getResultData, type InferResult, schemaResult, schemaResultError, schemaResultSuccess } from "../../dist/index.js";
      const details = z.object({ left: z.int() });
      const errors = schemaResultError(["OWN", ${Array.from({ length }, (_, n) => `{ ${map(n)} }`)}]);
      const Merged = schemaResult(schemaResultSuccess(), errors);
      export const isOwn = (result: InferResult<typeof Merged>) => result.status === "error" && result.code === "OWN";
      export const again = schemaResultError(["MORE", getResultData(Merged).errors]);`);
  return costOf(codes / 10) - costOf(0);
}

function count(imports, schema) {
  const uses = Array.from(
    { length: 200 },
    (_, n) => `
      export const S${n} = ${schema(n)};
      export const use${n} = (result: Infer<typeof S${n}>): string =>
        result.status === "success" ? result.data.id${n} : result.code === "A${n}" ? "" : result.message;`,
  );
  return compile(`import * as z from "zod";\n${imports}${uses.join("")}`);
}

function compile(source) {
  const path = fileURLToPath(new URL("generated.ts", import.meta.url));
  const { options } = ts.convertCompilerOptionsFromJson({
    strict: true,
    skipLibCheck: true,
    target: "es2022",
    module: "nodenext",
    types: [],
  });
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === path ? source : ts.sys.readFile(name));
  const program = ts.createProgram([path], options, host);

  // Code that does not compile would be cheap for the wrong reason.
  const errors = ts.getPreEmitDiagnostics(program);
  if (errors.length) throw new Error(ts.formatDiagnostics(errors.slice(0, 3), host));
  return program.getInstantiationCount();
}
