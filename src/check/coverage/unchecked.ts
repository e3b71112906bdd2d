/** The words for code that went unchecked, and the one function that makes a verdict of them. */
import { uniqueBy, groupBy } from "../../base/collections.js";
import { failsAt } from "../../config/levels.js";
import type { Settings } from "../../config/settings.js";
import type { Finding, Place } from "../findings/finding.js";
import { compareText } from "../findings/places.js";
import type { Stop } from "./reached-errors.js";

/** Whole lines of a file, both ends included. */
export type Region = Pick<Place, "path" | "line" | "endLine">;

export type UncheckedCause =
  /** A conversion to or from a type that could not be worked out. */
  | "unknown-type"
  | "unparsed"
  /** An `#if` group that some build of a declared target may compile, and no declared one does. */
  | "inactive"
  /** A group that only another processor, compiler, language or operating system compiles. */
  | "other-platform"
  /** A group under `#if 0`, or under a macro that the settings undefine. */
  | "disabled"
  /** The analysis gave up. */
  | "budget"
  | "search-limit"
  | "lfs-pointer"
  /** No target's `paths` take the file in. */
  | "no-target"
  /** The whole file could not be checked. */
  | "skipped"
  | "config";

/** Code that went unchecked, before anybody has asked whether it is in scope. In its texts, code is in backticks. */
export interface Gap extends Region {
  readonly cause: UncheckedCause;
  /** A clause that can follow "went unchecked:". */
  readonly reason: string;
  /** What is most likely to mend it, as an order: "add `USE_DMA` to `defines`". */
  readonly advice?: string;
  /** A header was not found, which may be the cause. */
  readonly lacksHeader?: boolean;
  /** Where its macros and types are written. A change to one of those lines is a change to it. */
  readonly origins?: readonly Region[];
  /** Another target did check these lines. */
  readonly isCheckedElsewhere?: boolean;
  /** Set for an `#error` that was reached. The unit is read on past it, so it is not reported as unchecked. */
  readonly stop?: Stop;
  /** Set on what is no gap, but says that an instance of a template checked the conversion with this reason on these lines. */
  readonly settles?: string;
}

export interface Unchecked extends Omit<Gap, "lacksHeader" | "origins" | "isCheckedElsewhere" | "stop" | "settles"> {
  /** Only what is in scope makes the verdict `incomplete`. */
  readonly inScope: boolean;
}

export type Verdict = "pass" | "incomplete" | "fail";

export function verdictOf(
  findings: readonly Pick<Finding, "level">[],
  unchecked: readonly Unchecked[],
  { failOn, failOnUnchecked }: Settings["review"],
): Verdict {
  if (findings.some(({ level }) => failsAt(level, failOn))) return "fail";
  if (!unchecked.some(({ inScope }) => inScope)) return "pass";
  return failOnUnchecked ? "fail" : "incomplete";
}

/** By path and line. */
export function distinctGaps<Item extends Gap>(gaps: readonly Item[]): Item[] {
  return uniqueBy(gaps, gapKey).sort(
    (a, b) => compareText(a.path, b.path) || a.line - b.line || compareText(a.reason, b.reason),
  );
}

/** A template's conversion is checked once any unit has an instance that could judge it. Other instances have gaps of their own. */
export function withoutSettled(gaps: readonly Gap[]): { open: Gap[]; settled: Gap[] } {
  const placeOf = ({ path, line, endLine }: Gap): string => `${line} ${endLine} ${path}`;
  const marks = groupBy(
    gaps.filter(({ settles }) => settles !== undefined),
    placeOf,
  );
  const open: Gap[] = [];
  const settled: Gap[] = [];
  for (const gap of gaps.filter(({ settles }) => settles === undefined)) {
    const mark = marks.get(placeOf(gap))?.find(({ settles }) => gap.reason.includes(settles!));
    if (mark) settled.push(mark);
    else open.push(gap);
  }
  return { open, settled: distinctGaps(settled) };
}

export function gapKey({ path, line, endLine, reason }: Gap): string {
  return `${line} ${endLine} ${path} ${reason}`;
}

export function regionOf({ path, line, endLine }: Region): Region {
  return { path, line, endLine };
}

/** Code within a reason or a piece of advice, cut to a length that suits a check run's title. */
export function named(code: string): string {
  const longest = 80;
  return `\`${(code.length > longest ? `${code.slice(0, longest - 3)}...` : code).replaceAll("`", "'")}\``;
}

export function includeAdvice(header: string): string {
  return `add the folder of ${header} to \`include\``;
}

/** For a header that the repository does not have. */
export function missingHeaderAdvice(header: string): Pick<Gap, "advice" | "lacksHeader"> {
  return { advice: `${includeAdvice(header)}, or its repository to \`sdk\``, lacksHeader: true };
}

export const lfsAdvice = "keep C and C++ files out of Git LFS";
