const startsAtRoot = /^[/\\]/;
// A letter, a colon and a space, with no folder after them, is taken for a title.
const startsAtDrive = /^[a-z]:(?! [^/\\]*$)/i;
// Windows ignores spaces at the end of a folder's name.
const hasParentFolder = /(^|[/\\])\.\. *([/\\]|$)/;

/**
 * Guards against path traversal in the name of an upload or a download. A name that starts at the
 * root or a drive, or that goes through "..", is cut to its last part. Any other stays whole, such as
 * "Q: what now.txt", which only looks like a drive.
 */
export function toSafeFileName(name: string): string {
  const lastPart = name.split(/[/\\:]/).pop() ?? "";
  const leavesFolder = [startsAtRoot, startsAtDrive, hasParentFolder].some((pattern) =>
    pattern.test(name),
  );
  return leavesFolder ? lastPart.replace(/^[. ]*$/, "_") : name;
}
