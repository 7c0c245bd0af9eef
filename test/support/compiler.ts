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

const opened = { path: join(root, "test/virtual/opened.ts"), text: "", version: 0 };
const editorOptions = { ...strict, module: "preserve", moduleDetection: "force" };
const textOf = (path) => (path === opened.path ? opened.text : ts.sys.readFile(path));
const service = ts.createLanguageService({
  getCompilationSettings: () => ts.convertCompilerOptionsFromJson(editorOptions, root).options,
  getScriptFileNames: () => [opened.path],
  getScriptVersion: (path) => (path === opened.path ? `${opened.version}` : ""),
  getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(textOf(path) ?? ""),
  getCurrentDirectory: () => root,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  readFile: textOf,
  fileExists: (path) => path === opened.path || ts.sys.fileExists(path),
});

/** What an editor shows for a module: its errors, and the hover of a name, cut to the usual length. */
export function openInEditor(text) {
  Object.assign(opened, { text, version: opened.version + 1 });
  return {
    errors: service
      .getSemanticDiagnostics(opened.path)
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n")),
    hoverAt(name) {
      const { displayParts } = service.getQuickInfoAtPosition(opened.path, text.lastIndexOf(name));
      return ts.displayPartsToString(displayParts).replace(/\s+/g, " ");
    },
  };
}
