/** Headers that spell a name in different ways, with that name. Chromium is asked about them too. */
export const spellings = [
  [`attachment; filename="${Buffer.from("Résumé.pdf").toString("latin1")}"`, "Résumé.pdf"],
  ['attachment; filename="R%C3%A9sum%C3%A9.pdf"', "Résumé.pdf"],
  ["attachment; filename*=iso-8859-1''R%E9sum%E9.pdf", "Résumé.pdf"],
  ["attachment; filename*=UTF-8''a%2520b.pdf", "a%20b.pdf"],
  ['attachment; filename="100%.pdf"', "100%.pdf"],
];

/** Names as they are sent, and as they may be saved. */
export const confinedNames = [
  ["../../.bashrc", ".bashrc"],
  ["../../etc/x.txt", "x.txt"],
  ["a/../../x.txt", "x.txt"],
  ["..\\..\\x.txt", "x.txt"],
  ["/etc/passwd", "passwd"],
  ["C:\\Users\\x.txt", "x.txt"],
  ["C:x.txt", "x.txt"],
  ["..", "_"],
  ["photos/a.jpg", "photos/a.jpg"],
  ["a..b.txt", "a..b.txt"],
];

export const names = [
  ...spellings,
  // Raw Latin-1, which Chromium gives up on here.
  ['attachment; filename="Résumé.pdf"', "Résumé.pdf"],
  ...confinedNames.map(([sent, saved]) => [`attachment; filename="${sent}"`, saved]),
  ["attachment; filename*=UTF-8''..%2F.bashrc", ".bashrc"],
];
