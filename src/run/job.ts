/** What passes between an analyser and whatever runs the engine for it. All of it is plain data. */
import type { StoredObservations } from "../check/changes/comparison.js";
import type { EngineOptions, Trace } from "../check/engine.js";
import type { Proposal } from "../check/fixes/propose.js";
import type { ReaderResult, UnitResult, Verdicts } from "../check/unit-result.js";
import type { Snapshot } from "../files/snapshot.js";
import type { Channel } from "../program/channels.js";
import type { WordIndex } from "../program/sources.js";

export type TreeData =
  | { readonly kind: "disk"; readonly root: string; readonly outsideFolders: readonly string[] }
  | { readonly kind: "commit"; readonly snapshot: Snapshot };

/** What all the tasks of a check share. Once more files have been fetched, the check goes on with a new job. */
export interface Job {
  readonly id: string;
  readonly tree: TreeData;
  readonly words: WordIndex;
  readonly earlier:
    | { readonly tree: TreeData; readonly words: WordIndex; readonly formerPaths: ReadonlyMap<string, string> }
    | undefined;
  readonly options: EngineOptions;
  readonly useCache: boolean;
  readonly timeLimitMs: number;
}

export type Task =
  /** With `wantsSenders`, the result names the channels by which other units' pointers come to conversions in the file. With `isUnheard`, it names none that a change alters. */
  (
    | { readonly kind: "check"; readonly path: string; readonly wantsSenders?: boolean; readonly isUnheard?: true }
    | { readonly kind: "trace"; readonly path: string; readonly channels: readonly Channel[] }
    | { readonly kind: "follow"; readonly path: string; readonly channels: readonly Channel[] }
    | { readonly kind: "verify"; readonly path: string; readonly proposals: readonly Proposal[] }
  ) & {
    /** Saves work, and makes no difference to the answer. */
    readonly stored?: StoredObservations;
    /** Where given, summaries are kept: these are the ones that earlier tasks for the path have left. They only save work too. */
    readonly summaries?: { readonly bytes: Uint8Array | undefined };
    /** Whether its file is past `hugeFileBytes`. */
    readonly isHuge?: boolean;
  };

/** Such a file is checked in a worker, even if it is the only one, and there memory counts for more than time. */
export const hugeFileBytes = 500_000;

export type Answer =
  | { readonly kind: "checked"; readonly unit: UnitResult }
  | { readonly kind: "traced"; readonly trace: Trace }
  | { readonly kind: "followed"; readonly unit: ReaderResult }
  | { readonly kind: "verified"; readonly verdicts: Verdicts }
  | { readonly kind: "skipped"; readonly reason: string };

export type Reply = (
  | Answer
  /** Files were needed that had not been fetched, so nothing is known yet. */
  | { readonly kind: "missed"; readonly paths: readonly string[]; readonly earlierPaths: readonly string[] }
) & {
  readonly reads?: DiskReads;
  /** The task's summaries, if it has added to them. */
  readonly summaries?: Uint8Array;
  /** The stems of the includes that the job has looked for so far. Units share that work, so it is not told by unit. */
  readonly sought?: readonly string[];
};

/** What a runner has learnt of the disk since its last reply for the job. */
export interface DiskReads {
  readonly digests: readonly (readonly [path: string, digest: string])[];
  /** The paths that were looked for, by `#include` or `__has_include`, and whether a file was there. */
  readonly probes: readonly (readonly [path: string, exists: boolean])[];
}

/** Whom a check is for, where several share the worker processes. One object stands for one review. */
export interface Owner {
  /** Groups, such as installations, get equal turns, and so do the owners within a group. */
  readonly group: string;
  /** Nobody waits for its results, so it works only while no other owner does. */
  readonly isBackground?: boolean;
  /** Ends the owner's tasks at once, running or waiting. */
  readonly signal?: AbortSignal;
}

export interface Runner {
  /** How many tasks it can have under way at once. */
  readonly lanes: number;
  /** A task that fails is `skipped`. Rejects only once the signal of its `Owner` has aborted. */
  run(job: Job, task: Task, owner?: Owner): Promise<Reply>;
  /** Frees what it holds for a job that has no more tasks. */
  release(job: Job): void;
  close(): Promise<void>;
}

export function tookTooLong(timeLimitMs: number): Answer {
  return { kind: "skipped", reason: `the analysis took longer than the limit of ${timeLimitMs / 1000} s for a file` };
}
