/**
 * Asks a cross compiler questions without running what it builds. Each answer is compiled into a constant that starts
 * with a marker, and is then found among the bytes of the object file, whatever that file's format.
 */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { headerArguments, type Toolchain } from "./toolchains.js";

export function runCompiler(toolchain: Toolchain, source: string, args: readonly string[]): string {
  const [program, ...own] = toolchain.command;
  const result = spawnSync(program!, [...own, ...headerArguments(toolchain), "-w", "-xc", ...args, "-"], {
    input: source,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (result.error) throw new Error(`${program} did not run; is it installed?`, { cause: result.error });
  if (result.status !== 0) throw new Error(`${toolchain.name}: ${result.stderr.slice(0, 3000)}`);
  return result.stdout;
}

export function accepts(toolchain: Toolchain, source: string, args: readonly string[] = []): boolean {
  try {
    runCompiler(toolchain, source, ["-fsyntax-only", ...args]);
    return true;
  } catch (error) {
    if ((error as Error).cause) throw error;
    return false;
  }
}

/** An integer constant expression, or an object whose first set bit and number of set bits are wanted. */
export type Question = string | { readonly type: string; readonly initializer: string };

/** As long as the largest alignment in use, so that the answer follows it with no gap. */
const markerBytes = 64;
/** Few enough for an object of a 16-bit target. */
const numbersPerArray = 1000;

/** One answer for an expression, modulo 2^64; two for an object. Bits count in the order that the target allocates them. */
export function ask(
  toolchain: Toolchain,
  declarations: string,
  questions: readonly Question[],
  args: readonly string[] = [],
): bigint[] {
  const expressions = questions.filter((question) => typeof question === "string");
  const objects = questions.filter((question) => typeof question !== "string");
  const numbers = ["0x0100000000000002", ...expressions, ...objects.map(({ type }) => `sizeof(${type})`)];
  const constants = objects.map(({ type, initializer }) => [`${type} v`, initializer]);
  for (let start = 0; start < numbers.length; start += numbersPerArray) {
    const values = numbers.slice(start, start + numbersPerArray).map((text) => `(unsigned long long)(${text})`);
    constants.push([`unsigned long long v[${values.length}]`, `{ ${values.join(",\n")} }`]);
  }
  const definitions = constants.map(
    ([member, value], index) =>
      `struct { char marker[${markerBytes}]; ${member}; } probe${index} __attribute__((used)) = { "@probe${index}@", ${value} };`,
  );
  const image = compileToObject(toolchain, [declarations, ...definitions].join("\n"), args);
  const starts: number[] = [];
  for (const match of image.toString("latin1").matchAll(/@probe(\d+)@/g))
    starts[Number(match[1])] = match.index + markerBytes;

  // The first number is there to show the byte order.
  const offsetOf = (index: number): number =>
    starts[objects.length + Math.floor(index / numbersPerArray)]! + 8 * (index % numbersPerArray);
  const isBigEndian = image[offsetOf(0)] === 1;
  const numberAt = (index: number): bigint =>
    image[isBigEndian ? "readBigUInt64BE" : "readBigUInt64LE"](offsetOf(index + 1));

  let [expression, object] = [0, 0];
  return questions.flatMap((question) => {
    if (typeof question === "string") return [numberAt(expression++)];
    const size = Number(numberAt(expressions.length + object));
    const start = starts[object++]!;
    const bits = [...image.subarray(start, start + size)].flatMap((byte) =>
      [0, 1, 2, 3, 4, 5, 6, 7].map((bit) => (byte >> (isBigEndian ? 7 - bit : bit)) & 1),
    );
    return [BigInt(bits.indexOf(1)), BigInt(bits.filter(Boolean).length)];
  });
}

function compileToObject(toolchain: Toolchain, source: string, args: readonly string[]): Buffer {
  const folder = mkdtempSync(join(tmpdir(), "castwise-probe-"));
  try {
    runCompiler(toolchain, source, ["-c", "-o", join(folder, "probe.o"), ...args]);
    return readFileSync(join(folder, "probe.o"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const integerSpellings = ["char", "short", "int", "long", "long long"].flatMap((rank) => [
  rank === "char" ? "signed char" : rank,
  `unsigned ${rank}`,
]);

/** An expression for the index in `integerSpellings` of the type of `value`, or for the list's length if it is none. */
export function typeIndexOf(value: string): string {
  const associations = integerSpellings.map((spelling, index) => `${spelling}: ${index}`);
  return `_Generic(${value}, ${associations.join(", ")}, default: ${integerSpellings.length})`;
}
