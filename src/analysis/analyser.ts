import type { Settings } from "../config/settings.js";
import type { CheckResult } from "../engine/result.js";
import type { CommitSource } from "../source/snapshot.js";

export type TreeSource =
  { readonly kind: "disk"; readonly root: string } | { readonly kind: "commit"; readonly commit: CommitSource };

export interface CheckRequest {
  readonly source: TreeSource;
  /**
   * Source files and headers. A header is checked through the listed files that include it, or alone if none does.
   * Findings come from these files and from the repository's headers that they include.
   */
  readonly files: readonly string[];
  readonly settings: Settings;
  /** Whether to work out and verify fixes. */
  readonly fixes: boolean;
  readonly useCache: boolean;
  readonly onProgress?: (filesDone: number, filesInAll: number) => void;
}

/** Runs the engine with the built-in rules, wherever that is: in this thread, or in a pool of workers with limits. */
export interface Analyser {
  /** A crash, a hang or a limit costs one file, which `coverage.skipped` names. Rejects only if a fetch does. */
  check(request: CheckRequest): Promise<CheckResult>;
  close(): Promise<void>;
}
