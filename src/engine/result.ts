/** What a check gives back. All of it is plain data, with paths relative to the repository's root. */
import type { Deviation, Level } from "../config/settings.js";

/** Lines and columns start at 1, and `endColumn` is one past the last character. */
export interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface RelatedPlace extends Place {
  readonly message: string;
}

export interface Finding extends Place {
  readonly rule: string;
  readonly level: Level;
  /** What happens, on which targets, with the numbers. Code is quoted in single backticks; the rest is plain text. */
  readonly message: string;
  readonly help: string;
  /** In the order they were declared. */
  readonly targets: readonly string[];
  /** The targets grouped by what holds on them, for a table. Empty when the fault reads the same on all. */
  readonly details: readonly { readonly targets: readonly string[]; readonly text: string }[];
  /**
   * `stem-twin`, both in hexadecimal. The stem stands for the rule and the code at fault, and survives moved lines,
   * re-indentation and a renamed file or function. The rest tells identical faults in one file apart.
   */
  readonly fingerprint: string;
  readonly related: readonly RelatedPlace[];
  /** Has been applied and checked again on every target. */
  readonly fix?: Fix;
}

export interface Fix {
  readonly title: string;
  readonly safety: "safe" | "unsafe";
  /** In file order, never overlapping. A new `#include` is an edit like any other. */
  readonly edits: readonly Edit[];
}

export interface Edit extends Place {
  readonly text: string;
}

export interface SuppressedFinding {
  readonly finding: Finding;
  readonly by:
    | {
        readonly kind: "comment";
        readonly tool: string;
        readonly path: string;
        readonly line: number;
        readonly reason: string;
      }
    | { readonly kind: "deviation"; readonly deviation: Deviation };
}

export interface Coverage {
  readonly files: number;
  readonly functions: number;
  readonly functionsSkipped: number;
  /** Conversions to or from a pointer, and casts of or to a type that may be one. */
  readonly conversions: number;
  readonly conversionsUnknown: number;
  /** Declarations and statements that did not parse. */
  readonly unparsed: number;
  /** Where those start, and the skipped functions, on any target. By path and line. */
  readonly unread: readonly LinePlace[];
  readonly missingIncludes: readonly string[];
  /** Those of them that the repository has more than once, the one that most files lack first. */
  readonly ambiguousIncludes: readonly { readonly name: string; readonly folders: readonly string[] }[];
  /** Those that an undefined macro leads to, which show that the settings are not those of a real build. By path and line. */
  readonly reachedErrors: readonly ReachedError[];
  readonly skipped: readonly { readonly path: string; readonly reason: string }[];
}

export type LinePlace = Pick<Place, "path" | "line">;

/** An `#error` directive. */
export interface ReachedError extends LinePlace {
  readonly message: string;
}

export interface CheckResult {
  /** By path, line, column and rule. */
  readonly findings: readonly Finding[];
  readonly suppressed: readonly SuppressedFinding[];
  readonly coverage: Coverage;
  /** A file that no target's `paths` take in is not among them. */
  readonly units: readonly UnitSummary[];
  /** Empty unless the request names files in `uncompiledIn`. */
  readonly uncompiled: readonly UncompiledLines[];
  /** Empty unless two commits are compared. */
  readonly facts: readonly Fact[];
  /** Where two commits are compared: what the same declarations gave in the earlier one, under its own paths. */
  readonly before?: Pick<CheckResult, "findings" | "suppressed" | "facts">;
}

/** The body of an `#if` group that was met, but taken by no unit on any target. Both lines are included. */
export interface UncompiledLines {
  readonly path: string;
  readonly first: number;
  readonly last: number;
  /** Those of the earlier groups in its chain, then its own. `text` is the whole directive. */
  readonly conditions: readonly { readonly text: string; readonly undefinedMacros: readonly string[] }[];
}

export interface Fact {
  readonly rule: string;
  readonly target: string;
  readonly key: string;
  readonly data: unknown;
}

interface UnitSummary {
  readonly path: string;
  /** The repository's files that it read, on any target. */
  readonly includes: readonly string[];
}
