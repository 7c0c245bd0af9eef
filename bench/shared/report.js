export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export const ratio = (value, base) => `${(value / base).toFixed(2)}x`;

export function time(nanoseconds) {
  const [scale, unit] =
    nanoseconds < 1e3 ? [1, "ns"] : nanoseconds < 1e6 ? [1e3, "µs"] : [1e6, "ms"];
  return `${Number((nanoseconds / scale).toPrecision(3))} ${unit}`;
}

/** Prints a Markdown table, ready for docs/performance.md. */
export function table(title, heading, rows) {
  const lines = [heading, heading.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`);
  console.log(`\n### ${title}\n\n${lines.join("\n")}`);
}

export const megabytes = (bytes) =>
  bytes === null ? "n/a" : `${(Math.max(bytes, 0) / 2 ** 20).toFixed(1)} MiB`;
