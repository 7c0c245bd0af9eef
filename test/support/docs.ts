import { read, root } from "./project";

/** The code blocks of a Markdown page whose language matches. */
export const blocksOf = (page, language) =>
  [...read(root, page).matchAll(/^ *```(\w*).*\n([\s\S]*?)^ *```$/gm)]
    .filter((block) => language.test(block[1]))
    .map((block) => block[2]);

/** The blocks of a page that start with a name, as in "// user.ts", by that name. */
export const namedBlocks = (page) =>
  Object.fromEntries(
    blocksOf(page, /^tsx?$/).flatMap((code) => {
      const name = /^\/\/ (\S+\.tsx?)\n/.exec(code)?.[1];
      return name ? [[name, code]] : [];
    }),
  );
