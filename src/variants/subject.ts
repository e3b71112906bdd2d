/** What the search for variants needs from a check or a review, and what it gives back. */
import type { Gap, Region } from "../check/coverage/unchecked.js";
import type { Finding } from "../check/findings/finding.js";
import type { CheckResult, UncompiledLines } from "../check/result.js";
import type { Settings } from "../config/settings.js";
import type { SourceFile } from "../files/source-file.js";
import type { Assumption } from "./assumption.js";

/** What some files give under one set of settings. */
export interface Run<Found extends Finding = Finding> extends Pick<
  CheckResult,
  "coverage" | "units" | "uncompiled" | "suppressed"
> {
  readonly findings: readonly Found[];
}

export interface Subject<Found extends Finding = Finding> {
  readonly settings: Settings;
  /** The run under the declared configurations. */
  readonly plain: Run<Found>;
  /** With `switchesOn`, only the findings count that touch a group which the plain run left closed. */
  check(files: readonly string[], settings: Settings, switchesOn: boolean): Promise<Run<Found>>;
  /** The lines of a region that are in scope, and worth compiling. */
  linesIn(region: Region): number[];
  /** The units through which a group may be compiled, the likeliest first. */
  readersOf(group: UncompiledLines): Promise<readonly string[]>;
  /** Whether a group is compiled through all its readers, or through any one. */
  readonly usesAllReaders: boolean;
  /** Leaves out the files that are not text. */
  read(paths: readonly string[]): Promise<SourceFile[]>;
  /** What it costs to check a unit again, and how much may be spent in all. */
  costOf(unit: string): number;
  readonly budget: number;
}

/** Lines in scope of one file. */
export interface Lines {
  readonly path: string;
  readonly lines: readonly number[];
}

/** What was checked under one assumption, and under no declared configuration. */
export interface Variant<Found extends Finding = Finding> extends Pick<Run<Found>, "findings" | "suppressed"> {
  readonly assumption: Assumption;
  readonly opened: readonly Lines[];
  /** What went unchecked in those lines all the same. */
  readonly gaps: readonly Gap[];
}

export function countLines(all: readonly Lines[]): number {
  return all.reduce((sum, { lines }) => sum + lines.length, 0);
}

export function overlaps(left: Region, right: Region): boolean {
  return left.path === right.path && left.line <= right.endLine && right.line <= left.endLine;
}

export function touches(place: Region, { path, lines }: Lines): boolean {
  return path === place.path && lines.some((line) => place.line <= line && line <= place.endLine);
}

export function regionOfGroup({ path, first, last }: UncompiledLines): Region {
  return { path, line: first, endLine: last };
}
