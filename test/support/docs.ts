import { read, root } from "./project";

/** The code blocks of a Markdown page whose language matches. */
export const blocksOf = (page, language) =>
  [...read(root, page).matchAll(/^ *```(\w*).*\n([\s\S]*?)^ *```$/gm)]
    .filter((block) => language.test(block[1]))
    .map((block) => block[2]);
