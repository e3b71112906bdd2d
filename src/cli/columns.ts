import stringWidth from "string-width";

/** Rows of plain text as lines, with each column as wide as its widest cell. */
export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, stringWidth(cell))));
  return rows.map((row) =>
    row
      .map((cell, column) => cell + " ".repeat(widths[column]! - stringWidth(cell)))
      .join("  ")
      .trimEnd(),
  );
}

/** Words parted by commas, on indented lines that fit a terminal. */
export function wrapList(words: readonly string[]): string {
  return words.join(", ").replace(/(.{1,100})(?: |$)/g, "  $1\n");
}
