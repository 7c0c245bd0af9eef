import { read, root } from "./project";

/** The code blocks of a Markdown page whose language matches. */
export const blocksOf = (page, language) =>
  [...read(root, page).matchAll(/^ *```(\w*).*\n([\s\S]*?)^ *```$/gm)]
    .filter((block) => language.test(block[1]))
    .map((block) => block[2]);

/**
 * The blocks of a page that start with a name, as in "// user.ts", by that name. With `library`, they
 * import from there instead of from a copy in "@/lib".
 */
export const namedBlocks = (page, library) =>
  Object.fromEntries(
    blocksOf(page, /^tsx?$/).flatMap((code) => {
      const name = /^\/\/ (\S+\.tsx?)\n/.exec(code)?.[1];
      const source = library ? code.replace(/@\/lib\/(result|ts-result-zod)/g, library) : code;
      return name ? [[name, source]] : [];
    }),
  );
