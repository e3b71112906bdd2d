/**
 * Keeps what commits gave, so that a later push costs only the units that it touches.
 *
 * An answer rests on the unit's own files, and on those of the units that it was linked with. In most programs those are
 * nearly all, so one edited file would void every answer. But a review knows which channels each edited file alters.
 * Where an answer read none of them, it is the answer that the base's version of that file would have given. So it holds
 * for any other version that leaves those channels alone too.
 */
import { groupBy } from "../../base/collections.js";
import type { UnitResult } from "../../check/unit-result.js";
import { isHeaderPath, languageOfPath } from "../../files/language.js";
import { snapshotTree } from "../../files/snapshot-tree.js";
import type { Snapshot } from "../../files/snapshot.js";
import type { Answer, Job, Task, TreeData } from "../job.js";
import { listingFor } from "./listing.js";
import {
  type Basis,
  type EarlierResult,
  optionsKey,
  type ProgramKey,
  programKeyIn,
  type ResultCache,
  taskKey,
} from "./result-cache.js";
import { keyIn, type Store } from "./store.js";
import { digestOf } from "./tracked-tree.js";

interface Entry {
  readonly answer: Answer;
  readonly basis: Basis;
  /** Stands for all that it rests on but the texts of `linked`. */
  readonly version: string;
  /** The sources that it read only through channels, with the blob of each. */
  readonly linked: ReadonlyMap<string, string | undefined>;
  /** Those of them that told it nothing other than the base's did. */
  readonly likeBase: ReadonlySet<string>;
}

export class CommitCache implements ResultCache {
  private readonly now: Snapshot["entries"];
  private readonly earlier: Snapshot["entries"] | undefined;
  private readonly section: string;
  private readonly listings: readonly (readonly string[])[];
  private readonly programKeys: readonly ProgramKey[];
  private readonly wantsLines: ReadonlySet<string>;
  /** Those whose version is the present one. */
  private readonly loaded = new Map<Task, Entry>();
  private readonly written = new Map<Task, Entry>();
  /** The units that are compared with their former selves. Undefined until the answer comes. */
  private readonly compared = new Map<string, UnitResult | undefined>();
  private readonly included = new Set<string>();
  private ofEarlier: CommitCache | undefined;

  constructor(
    private readonly store: Store,
    private readonly job: Job,
  ) {
    const snapshots = [job.tree, ...(job.earlier ? [job.earlier.tree] : [])].map(snapshotOf);
    this.now = snapshots[0]!.entries;
    this.earlier = snapshots[1]?.entries;
    this.section = `results ${digestOf(JSON.stringify([optionsKey(job), snapshots.length]))}`;
    // An include folder can lead to a file that is not among those which are searched.
    this.listings = snapshots.flatMap((snapshot) => [snapshotTree(snapshot).paths(), [...snapshot.entries.keys()]]);
    const indexes = [job.words, ...(job.earlier ? [job.earlier.words] : [])];
    this.programKeys = indexes.map((words) => programKeyIn(words, job.options.settings));
    this.wantsLines = new Set(job.options.uncompiledIn);
  }

  async load(tasks: readonly Task[]): Promise<Task[][]> {
    for (const { kind, path } of tasks) if (kind === "check") this.compared.set(path, undefined);
    const load = async (task: Task): Promise<void> => {
      const entry = await this.read(task);
      if (entry) this.loaded.set(task, entry);
    };
    await Promise.all(tasks.map(load));
    const rounds = groupBy(tasks, (task) => {
      const entry = this.loaded.get(task);
      const edited = entry ? this.editedFor(entry) : [];
      return edited.length > 0 && edited.every((path) => entry!.likeBase.has(path)) ? "in doubt" : "settled";
    });
    return [rounds.get("settled") ?? [], rounds.get("in doubt") ?? []];
  }

  get(task: Task): Answer | undefined {
    const entry = this.loaded.get(task);
    const holds =
      entry && this.editedFor(entry).every((path) => entry.likeBase.has(path) && this.isLikeBase(path, entry));
    if (holds) this.note(entry.answer);
    return holds ? entry.answer : undefined;
  }

  set(task: Task, answer: Answer, basis: Basis): void {
    this.note(answer);
    const linked = new Map(this.linkedSources(task, answer, basis).map((path) => [path, this.now.get(path)?.blobId]));
    const version = this.versionOf(task, { answer, basis, linked });
    this.write(task, { answer, basis, version, linked, likeBase: new Set() });
  }

  async earlierResultFor({ kind, path }: Task): Promise<EarlierResult | undefined> {
    const { earlier, options } = this.job;
    if (!earlier || (kind !== "check" && kind !== "follow") || earlier.formerPaths.has(path)) return undefined;
    // The job of `Checks.whole`, by which a base is learnt.
    const whole = { ...options, fixes: false, mostFixes: undefined, preferLocalFixes: false, uncompiledIn: [] };
    const cache = (this.ofEarlier ??= new CommitCache(this.store, {
      ...this.job,
      ...earlier,
      earlier: undefined,
      options: whole,
    }));
    const entry = await cache.read({ kind: "check", path });
    if (entry?.answer.kind !== "checked") return undefined;
    const { observations, gaps } = entry.answer.unit;
    // The fewer rules of a review may get further on the same budget.
    return gaps.some(({ cause }) => cause === "budget") ? undefined : { observations, basis: entry.basis };
  }

  /** Only now is it known of every edited file what it alters. */
  save(): void {
    for (const [task, entry] of this.written) this.write(task, entry);
  }

  private async read(task: Task): Promise<Entry | undefined> {
    const entry = await this.store.get<Entry>(this.keyOf(task));
    return entry && entry.version === this.versionOf(task, entry) ? entry : undefined;
  }

  private write(task: Task, entry: Entry): void {
    const likeBase = new Set([...entry.linked.keys()].filter((path) => this.isLikeBase(path, entry)));
    const former = this.written.get(task)?.likeBase;
    if (former?.size === likeBase.size && [...former].every((path) => likeBase.has(path))) return;
    this.written.set(task, { ...entry, likeBase });
    this.store.set(this.keyOf(task), this.written.get(task));
  }

  private note(answer: Answer): void {
    if (answer.kind !== "checked") return;
    this.compared.set(answer.unit.path, answer.unit);
    for (const path of answer.unit.includes) this.included.add(path);
  }

  /** The versions of a file in several pull requests each have an entry. */
  private keyOf(task: Task): string {
    return keyIn(this.section, `${this.now.get(task.path)?.blobId} ${taskKey(task)}`);
  }

  /** Channels do not show all that C++ does unwritten. A place in a file moves with any edit above it. */
  private linkedSources({ path: own }: Task, answer: Answer, { paths }: Basis): string[] {
    const isCSource = (path: string): boolean => languageOfPath(path) === "c" && !isHeaderPath(path);
    if (!this.earlier || !("unit" in answer) || !isCSource(own)) return [];
    const { includes, observations, facts } = answer.unit;
    const quoted = new Set([own, ...includes]);
    JSON.stringify([observations, facts, "gaps" in answer.unit && answer.unit.gaps], (key, value: unknown) => {
      if (key === "path") quoted.add(value as string);
      return typeof value === "bigint" ? undefined : value;
    });
    return paths.filter((path) => isCSource(path) && !quoted.has(path) && this.earlier!.has(path));
  }

  private editedFor({ linked }: Entry): string[] {
    return [...linked].flatMap(([path, blobId]) => (this.now.get(path)?.blobId === blobId ? [] : path));
  }

  private isLikeBase(path: string, { basis }: Entry): boolean {
    if (this.included.has(path)) return false;
    if (!this.compared.has(path)) return this.now.get(path)?.blobId === this.earlier?.get(path)?.blobId;
    const altered = this.compared.get(path)?.passedOn.map(({ name }) => name);
    return altered !== undefined && !basis.words.some(([word]) => altered.includes(word));
  }

  private versionOf({ path: unitPath }: Task, entry: Pick<Entry, "answer" | "basis" | "linked">): string {
    const { answer, basis, linked } = entry;
    const { paths, earlierPaths, sought, ofEarlier } = basis;
    const own = "unit" in answer ? [unitPath, ...answer.unit.includes] : [];
    return digestOf(
      JSON.stringify([
        paths.map((path) => [
          linked.has(path) ? this.now.has(path) : this.now.get(path)?.blobId,
          this.job.earlier?.formerPaths.get(path),
        ]),
        own.filter((path) => this.wantsLines.has(path)),
        earlierPaths.map((path) => this.earlier?.get(path)?.blobId),
        // A header may be read alone in the earlier commit, for the types that it had then.
        this.listings.map((listing) => listingFor([...paths, ...earlierPaths], sought, listing)),
        this.programKeys.map((keyOf) => keyOf(unitPath, basis)),
        ofEarlier && [
          ofEarlier.paths.map((path) => this.earlier!.get(path)?.blobId),
          this.listings.slice(2).map((listing) => listingFor(ofEarlier.paths, ofEarlier.sought, listing)),
          this.programKeys[1]!(unitPath, ofEarlier),
        ],
        // A renamed file may have been built otherwise.
        this.programKeys[1]?.(this.job.earlier!.formerPaths.get(unitPath) ?? unitPath, { paths: [], words: [] }),
      ]),
    );
  }
}

function snapshotOf(tree: TreeData): Snapshot {
  if (tree.kind !== "commit") throw new Error("Only a commit's files have ids.");
  return tree.snapshot;
}
