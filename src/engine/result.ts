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
  /** Survives moved lines, re-indentation and a renamed file. A second identical fault in a file has another. */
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
  readonly missingIncludes: readonly string[];
  readonly skipped: readonly { readonly path: string; readonly reason: string }[];
}

export interface CheckResult {
  /** By path, line, column and rule. */
  readonly findings: readonly Finding[];
  readonly suppressed: readonly SuppressedFinding[];
  readonly coverage: Coverage;
  readonly units: readonly UnitSummary[];
}

export interface UnitSummary {
  readonly path: string;
  /** The repository's files that it read, on any target. */
  readonly includes: readonly string[];
}
