import type { Settings } from "../config/settings.js";
import type { Region } from "../check/coverage/unchecked.js";
import type { CheckResult } from "../check/result.js";
import type { CommitSource } from "../files/snapshot.js";
import type { ScopedStore, Store } from "./store/store.js";

export type TreeSource =
  { readonly kind: "disk"; readonly root: string } | { readonly kind: "commit"; readonly commit: CommitSource };

export interface Baseline {
  readonly source: TreeSource;
  /** The earlier paths of renamed files, by their present ones. */
  readonly formerPaths: ReadonlyMap<string, string>;
}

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
  /** Where only so many can be shown: of each unit, only those of its most serious findings are verified. */
  readonly mostFixes?: number;
  /** Among equally safe fixes, try first those that need no new `#include`. */
  readonly preferLocalFixes?: boolean;
  /**
   * An earlier commit to compare with. Only the declarations that differ between the two, and those that depend on
   * them, are visited. The earlier commit is visited only where this one has facts, or findings in code that both
   * have, and gives `result.before`. Fixes are verified only for faults that it has fewer of.
   */
  readonly since?: Baseline;
  /**
   * Also visit the declarations of other files that bear on the listed ones. With `since`, those are the ones whose findings
   * the change may alter. Without, they are the ones that may hand a listed file a pointer, and only their findings in it count.
   */
  readonly followsChannels?: boolean;
  /** How many other files may be opened for that. The rest are named as unchecked. */
  readonly mostReaders?: number;
  /**
   * Against an empty commit every declaration is new, and would send every reader a channel. With this, only those do
   * that these lines have a say in.
   */
  readonly focusLines?: readonly Region[];
  /** The files whose uncompiled lines are wanted. */
  readonly uncompiledIn?: readonly string[];
  readonly useCache: boolean;
  /** Results cached under one scope, such as an installation, are never given to another. */
  readonly cacheScope?: string;
  /** Where the words of each file are kept. The analyser sets it, by `cacheScope`. */
  readonly store?: ScopedStore;
  /** Where summaries are kept. With `useCache` the analyser sets it, by `cacheScope`. */
  readonly summaryStore?: Store;
  readonly onProgress?: (filesDone: number, filesInAll: number) => void;
}

/** Runs the engine with the built-in rules, wherever that is: in this thread, or in a pool of workers with limits. */
export interface Analyser {
  /** A crash, a hang or a limit costs one file, which `coverage.skipped` names. Rejects only if a fetch does. */
  check(request: CheckRequest): Promise<CheckResult>;
  /** For what else is worth keeping of a scope's files. The caller flushes it. */
  storeFor?(scope: string | undefined): Promise<ScopedStore>;
  close(): Promise<void>;
}
