import type { Sample } from "./measure.js";

export const sampleHeadings = ["time", "CPU time", "peak memory"];

export function sampleCells({ seconds, cpuSeconds, peakMb }: Sample): string[] {
  return [`${seconds.toFixed(2)} s`, `${cpuSeconds.toFixed(2)} s`, peakMb ? `${peakMb.toFixed(0)} MB` : ""];
}

export const duelHeadings = ["work", ...sampleHeadings, "against", "its time", "its CPU time", "speed", "by CPU time"];

/** The last two cells say how many times as fast castwise is. */
export function duelCells(work: string, ours: Sample, peer: string, theirs: Sample): string[] {
  const speeds = [theirs.seconds / ours.seconds, theirs.cpuSeconds / ours.cpuSeconds];
  return [
    work,
    ...sampleCells(ours),
    peer,
    ...sampleCells(theirs).slice(0, 2),
    ...speeds.map((each) => `${each.toFixed(2)}×`),
  ];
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
