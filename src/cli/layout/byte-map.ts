/** A record's bytes as a picture: one character for each byte, and a row for each target. */
import type { KnownLayout } from "./describe.js";

const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const bytesPerRow = 64;

/** Past the alphabet they repeat, which the order of the members keeps readable. */
export function letterFor(memberIndex: number): string {
  return letters[memberIndex % letters.length]!;
}

/** Rows of two cells, a label and the bytes. `names` gives each member its letter. */
export function byteMapRows(
  layouts: readonly (readonly [string, KnownLayout])[],
  names: readonly string[],
): string[][] {
  const indexes = new Map(names.map((name, index) => [name, index]));
  const sizeBytes = Math.max(...layouts.map(([, layout]) => layout.sizeBytes));
  const edges = layouts.flatMap(([, { members, padding }]) =>
    [...members, ...padding].flatMap(({ offsetBits, sizeBits }) => [
      offsetBits,
      offsetBits + Math.max(0, sizeBits - 1),
    ]),
  );
  // The rows in the middle of a large array say nothing, so only those where something starts or ends are drawn.
  const starts = [...new Set(edges.map((bit) => bytesPerRow * Math.floor(bit / 8 / bytesPerRow)))]
    .filter((start) => start < sizeBytes)
    .sort((left, right) => left - right);
  return starts.flatMap((start, index) => {
    const groups = Array.from(
      { length: Math.ceil(Math.min(bytesPerRow, sizeBytes - start) / 8) },
      (_, group) => start + 8 * group,
    );
    const skips = index > 0 && start > starts[index - 1]! + bytesPerRow;
    return [
      ...(skips ? [["", "(the same bytes go on)"]] : []),
      ["byte", groups.map((offset) => `${offset}`.padEnd(8)).join(" ")],
      ...layouts.map(([target, layout]) => [target, drawRow(layout, start, indexes).replace(/.{8}/g, "$& ")]),
    ];
  });
}

function drawRow({ sizeBytes, members }: KnownLayout, start: number, indexes: ReadonlyMap<string, number>): string {
  const row = Array.from({ length: Math.max(0, Math.min(bytesPerRow, sizeBytes - start)) }, () => ".");
  for (const { name, offsetBits, sizeBits } of members) {
    const end = Math.min(row.length, Math.ceil((offsetBits + sizeBits) / 8) - start);
    for (let byte = Math.max(0, Math.floor(offsetBits / 8) - start); byte < end; byte++) {
      row[byte] = row[byte] === "." ? letterFor(indexes.get(name)!) : "+";
    }
  }
  return row.join("");
}
