const leavesFolder = /^([/\\]|[a-z]:(?! [^/\\]*$))|(^|[/\\])\.\. *([/\\]|$)/i;

/**
 * Guards against path traversal in the name of an upload or a download. A name that starts at the
 * root or a drive, or that goes through "..", is cut to its last part. Any other stays whole, such as
 * "Q: what now.txt", which only looks like a drive.
 */
export function toSafeFileName(name: string): string {
  const lastPart = name.split(/[/\\:]/).at(-1) ?? "";
  return leavesFolder.test(name) ? lastPart.replace(/^[. ]*$/, "_") : name;
}
