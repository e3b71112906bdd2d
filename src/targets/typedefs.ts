/** The integer typedefs that a target may name, and the type that each gets where it does not. */
import { rankHolding, widthOf } from "./integers.js";
import type { StandardInteger, Target } from "./target.js";

type Sizes = Pick<Target, "integers" | "pointer">;

interface Requirement {
  readonly bits: number | "pointer" | "int" | "long";
  readonly isSigned: boolean;
  /** Whether the standard fixes the width, so that a type of another width is wrong. */
  readonly isExact?: boolean;
}

const signed = (bits: Requirement["bits"]): Requirement => ({ bits, isSigned: true });
const unsigned = (bits: Requirement["bits"]): Requirement => ({ bits, isSigned: false });
const exactly = (requirement: Requirement): Requirement => ({ ...requirement, isExact: true });

const requirements: Readonly<Record<string, Requirement>> = {
  size_t: exactly(unsigned("pointer")),
  ptrdiff_t: exactly(signed("pointer")),
  wchar_t: signed("int"),
  wint_t: unsigned("int"),
  char16_t: exactly(unsigned(16)),
  char32_t: exactly(unsigned(32)),
  ...Object.fromEntries(
    [8, 16, 32, 64].flatMap((bits) => [
      [`int${bits}_t`, exactly(signed(bits))],
      [`int_least${bits}_t`, exactly(signed(bits))],
      [`int_fast${bits}_t`, signed(bits)],
    ]),
  ),
  intptr_t: exactly(signed("pointer")),
  intmax_t: signed(64),
  sig_atomic_t: signed("int"),
  time_t: signed(64),
  clock_t: signed("long"),
  ssize_t: exactly(signed("pointer")),
  off_t: signed("long"),
  pid_t: signed("int"),
  uid_t: unsigned("int"),
  gid_t: unsigned("int"),
  mode_t: unsigned("int"),
  dev_t: unsigned(32),
  ino_t: unsigned("long"),
  nlink_t: unsigned("int"),
  blksize_t: signed("long"),
  blkcnt_t: signed("long"),
  clockid_t: signed("int"),
  useconds_t: unsigned(32),
  suseconds_t: signed("long"),
  socklen_t: unsigned(32),
};

export const typedefNames: readonly string[] = Object.keys(requirements);

/** Whether `u` before the name gives its unsigned twin. */
export function hasUnsignedTwin(name: string): boolean {
  return name.startsWith("int");
}

/** The width that the name itself promises, as `int32_t` does. */
export function promisedWidth(name: string): number | undefined {
  const bits = /^int(\d+)_t$/.exec(name)?.[1];
  return bits === undefined ? undefined : Number(bits);
}

/**
 * Every typedef of a target. One that is not `given` is inherited from the base, unless a change of sizes has made
 * that wrong: `int32_t` cannot stay `long` once `long` has 64 bits.
 */
export function settleTypedefs(
  sizes: Sizes,
  given: Readonly<Record<string, StandardInteger>>,
  base: Target | undefined,
): Record<string, StandardInteger> {
  const settle = (name: string, requirement: Requirement): StandardInteger => {
    const bits = bitsFor(sizes, requirement);
    const inherited = base?.typedefs[name];
    if (inherited) {
      const width = widthOf(sizes, inherited.rank);
      const isUntouched = width === widthOf(base, inherited.rank) && bits === bitsFor(base, requirement);
      if (isUntouched || (requirement.isExact ? width === bits : width >= bits)) return inherited;
    }
    const rank = requirement.bits === "long" ? "long" : (rankHolding(sizes, bits) ?? "long long");
    return { rank, isSigned: requirement.isSigned };
  };
  return Object.fromEntries(
    Object.entries(requirements).map(([name, requirement]) => [name, given[name] ?? settle(name, requirement)]),
  );
}

function bitsFor(sizes: Sizes, { bits }: Requirement): number {
  if (typeof bits === "number") return bits;
  return bits === "pointer" ? 8 * sizes.pointer.sizeBytes : widthOf(sizes, bits);
}
