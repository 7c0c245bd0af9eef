import { join } from "node:path";
import ts from "typescript";
import { strict } from "./fixtures";
import { root } from "./project";

/**
 * Compiles modules, given as text, against the built package. For each it gives the compiler's
 * errors, and the type that an editor shows for each top-level constant.
 */
export function compile(modules, compilerOptions = {}) {
  // Inside the repository, the package's own name resolves to dist/ through package.json.
  const pathOf = (name) => join(root, "test/virtual", name);
  const texts = new Map(Object.entries(modules).map(([name, text]) => [pathOf(name), text]));
  const { options } = ts.convertCompilerOptionsFromJson(
    { ...strict, module: "preserve", moduleDetection: "force", ...compilerOptions },
    root,
  );
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => texts.get(path) ?? ts.sys.readFile(path);
  host.fileExists = (path) => texts.has(path) || ts.sys.fileExists(path);
  host.directoryExists = undefined;
  const program = ts.createProgram([...texts.keys()], options, host);
  const checker = program.getTypeChecker();

  const inspect = (file) => ({
    errors: ts
      .getPreEmitDiagnostics(program, file)
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n")),
    hover(name) {
      const type = checker.getTypeOfSymbol(file.locals.get(name));
      return checker.typeToString(type, file, ts.TypeFormatFlags.NoTruncation);
    },
  });
  return Object.fromEntries(
    Object.keys(modules).map((name) => [name, inspect(program.getSourceFile(pathOf(name)))]),
  );
}
