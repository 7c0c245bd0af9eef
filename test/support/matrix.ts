/** The options of a test or suite that runs in `npm run test:matrix`, and not in `.ci/run`. */
export const matrix = { tags: ["matrix"] };

/** For a list of cases, of which `.ci/run` has only some. */
export const matrixUnless = (isInCi) => (isInCi ? {} : matrix);
