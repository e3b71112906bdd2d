import { groupBy } from "../../base/collections.js";
import { entryOf } from "../../base/maps.js";
import { memoised, memoize } from "../../base/memoised.js";
import type { Observation } from "../../check/findings/observation.js";
import { targetsBuilding } from "../../check/reading/front-end.js";
import type { DeclaredTarget, Settings } from "../../config/settings.js";
import type { ProgramReads } from "../../program/reads.js";
import { type WordIndex, filesSpelling } from "../../program/sources.js";
import type { Answer, DiskReads, Job, Task } from "../job.js";
import { stemOfName } from "./listing.js";
import { digestOf } from "./tracked-tree.js";

/** The answers of earlier checks that had the same settings. */
export interface ResultCache {
  /** Comes before `get`. Gives the tasks in rounds: the answers of one round may show that those of the next still hold. */
  load(tasks: readonly Task[]): Promise<(readonly Task[])[]>;
  /** Only if every file that the answer rests on is as it was. */
  get(task: Task): Answer | undefined;
  /** `basis` names the files that it rests on. */
  set(task: Task, answer: Answer, basis: Basis): void;
  /** What a whole check of the task's unit gave in the earlier commit, if that has been learnt. */
  earlierResultFor?(task: Task): Promise<EarlierResult | undefined>;
  learn?(reads: DiskReads): void;
  save?(): void;
}

export interface Basis {
  readonly paths: readonly string[];
  readonly earlierPaths: readonly string[];
  readonly words: ProgramReads["words"];
  /** See `listingFor`. */
  readonly sought: readonly string[];
  /** That of the `EarlierResult` which the task was given. */
  readonly ofEarlier?: Basis;
}

export interface EarlierResult {
  readonly observations: readonly Observation[];
  readonly basis: Basis;
}

export function taskKey(task: Task): string {
  return task.kind === "check" && !task.wantsSenders && !task.isUnheard
    ? task.path
    : `${task.path}\0${digestOf(JSON.stringify(task))}`;
}

/**
 * What is judged file by file is left out: which files' uncompiled lines are wanted, which grows from push to push, and
 * what the build files say, which changes whenever they list a new file.
 */
export function optionsKey({ options }: Pick<Job, "options">): string {
  const targets = options.settings.targets.map((declared) => ({ ...declared, found: undefined }));
  return JSON.stringify({ ...options, settings: { ...options.settings, targets }, uncompiledIn: undefined });
}

const digestOfBuild = memoised((declared: DeclaredTarget) => digestOf(JSON.stringify(declared)));

/** Gives a digest of how a unit is built, and of which files the linker found for it. */
export type ProgramKey = (unitPath: string, basis: Pick<Basis, "paths" | "words">) => string;

/** A search of the index is made once, however many answers rest on it. */
export function programKeyIn(index: WordIndex, settings: Settings): ProgramKey {
  const spellers = new Map<string, readonly string[]>();
  const stemOf = memoize(stemOfName);
  const buildsOf = memoize((path: string) => targetsBuilding(path, settings));
  const pathsByStem = groupBy(index.keys(), stemOfName);
  return (unitPath, { paths, words }) => {
    const own = buildsOf(unitPath);
    const linked = memoize((path: string) => `${path} ${own.map((each) => +buildsOf(path).includes(each)).join("")}`);
    const found = words.map(([word, use]) =>
      entryOf(spellers, `${use} ${word}`, () => filesSpelling(index, word, use)).map(linked),
    );
    // Where no file spells a name, the linker tries those that are named as its header is.
    const namesakes = paths.flatMap((path) => pathsByStem.get(stemOf(path))?.map(linked) ?? []);
    return digestOf(JSON.stringify([own.map((each) => digestOfBuild(each)), found, namesakes]));
  };
}
