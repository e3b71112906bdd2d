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
const markerOf = (index: number): string => `@probe${index}@`;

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
  const constant = (index: number, member: string, value: string): string =>
    `struct { char marker[${markerBytes}]; ${member}; } probe${index} __attribute__((used)) = { "${markerOf(index)}", ${value} };`;
  const source = [
    declarations,
    constant(
      0,
      `unsigned long long v[${numbers.length}]`,
      `{ ${numbers.map((text) => `(unsigned long long)(${text})`).join(",\n")} }`,
    ),
    ...objects.map(({ type, initializer }, index) => constant(index + 1, `${type} v`, initializer)),
  ].join("\n");
  const image = compileToObject(toolchain, source, args);
  const starts = new Map<number, number>();
  for (const match of image.toString("latin1").matchAll(/@probe(\d+)@/g)) {
    starts.set(Number(match[1]), match.index + markerBytes);
  }
  const isBigEndian = image[starts.get(0)!] === 1;
  const numberAt = (index: number): bigint =>
    image[isBigEndian ? "readBigUInt64BE" : "readBigUInt64LE"](starts.get(0)! + 8 * (index + 1));

  let [expression, object] = [0, 0];
  return questions.flatMap((question) => {
    if (typeof question === "string") return [numberAt(expression++)];
    const size = Number(numberAt(expressions.length + object));
    const start = starts.get(++object)!;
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
