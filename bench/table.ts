import type { Sample } from "./measure.js";

export const sampleHeadings = ["time", "CPU time", "peak memory"];

export function sampleCells({ seconds, usage }: Sample): string[] {
  const time = `${seconds.toFixed(2)} s`;
  return usage ? [time, `${usage.cpuSeconds.toFixed(2)} s`, `${usage.peakMb.toFixed(0)} MB`] : [time, "", ""];
}

export function ratio(numerator: Sample, denominator: Sample): string {
  return `${(numerator.seconds / denominator.seconds).toFixed(1)}×`;
}

/** Prints Markdown that also reads well on a terminal. The first row holds the headings. */
export function printTable(title: string, rows: readonly (readonly string[])[]): void {
  const widths = rows[0]!.map((_, column) => Math.max(3, ...rows.map((row) => row[column]?.length ?? 0)));
  const line = (cells: readonly string[]): string =>
    `| ${widths.map((width, column) => (cells[column] ?? "").padEnd(width)).join(" | ")} |`;
  const rule = widths.map((width) => "-".repeat(width));
  console.log(["", `## ${title}`, "", ...[rows[0]!, rule, ...rows.slice(1)].map(line)].join("\n"));
}
