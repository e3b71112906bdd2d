/** Keeps what a working tree gave between runs of the command, in one entry of a store for each folder and settings. */
import { unlessUncheckable } from "../../base/errors.js";
import type { SourceTree } from "../../files/source-tree.js";
import type { Answer, DiskReads, Job, Task } from "../job.js";
import { buildStamp } from "./build-stamp.js";
import { listingFor } from "./listing.js";
import { type Basis, optionsKey, type ProgramKey, programKeyIn, type ResultCache, taskKey } from "./result-cache.js";
import type { Store } from "./store.js";
import { digestOf } from "./tracked-tree.js";

interface Contents {
  /** The build of castwise. Another voids everything. */
  readonly build: string;
  /** The stems of all the includes that were looked for. */
  readonly sought: Set<string>;
  /** What the list of the tree's files had for those. A change to it voids everything too. */
  listing: string;
  /** Whether a file was at each path that was looked for. Git-ignored files are in no list, yet they come and go. */
  readonly probes: Map<string, boolean>;
  readonly entries: Map<string, Entry>;
}

interface Entry {
  readonly digests: DiskReads["digests"];
  readonly words: Basis["words"];
  readonly program: string;
  readonly answer: Answer;
}

export class DiskCache implements ResultCache {
  private readonly digestsNow = new Map<string, string | undefined>();
  private readonly digestsAsRead = new Map<string, string>();
  private isDirty = false;
  private isTrustworthy = true;

  private constructor(
    private readonly tree: SourceTree,
    private readonly contents: Contents,
    private readonly programKey: ProgramKey,
    private readonly write: () => void,
  ) {}

  static async open(store: Store, job: Job, tree: SourceTree): Promise<DiskCache> {
    const key = `results ${digestOf(JSON.stringify([job.tree, optionsKey(job), job.options.uncompiledIn]))}`;
    const build = buildStamp();
    const stored = await store.get<Contents>(key);
    const holds =
      stored?.build === build &&
      stored.listing === listingOf(stored, tree) &&
      [...stored.probes].every(([path, exists]) => tree.has(path) === exists);
    const contents: Contents = holds
      ? stored
      : { build, sought: new Set(), listing: "", probes: new Map(), entries: new Map() };
    return new DiskCache(tree, contents, programKeyIn(job.words, job.options.settings), () => store.set(key, contents));
  }

  load(tasks: readonly Task[]): Promise<(readonly Task[])[]> {
    return Promise.resolve([tasks]);
  }

  get(task: Task): Answer | undefined {
    const entry = this.contents.entries.get(taskKey(task));
    if (!entry?.digests.every(([path, digest]) => this.digestNow(path) === digest)) return undefined;
    const basis = { paths: entry.digests.map(([path]) => path), words: entry.words };
    return entry.program === this.programKey(task.path, basis) ? entry.answer : undefined;
  }

  learn({ digests, probes }: DiskReads): void {
    this.note(probes, this.contents.probes);
    this.note(digests, this.digestsAsRead);
  }

  set(task: Task, answer: Answer, { paths, words, sought }: Basis): void {
    for (const stem of sought) this.contents.sought.add(stem);
    const digests = paths.map((path) => [path, this.digestsAsRead.get(path) ?? ""] as const);
    const { entries } = this.contents;
    if (task.kind === "check") {
      for (const key of entries.keys()) if (key.startsWith(`${task.path}\0`)) entries.delete(key);
    }
    entries.set(taskKey(task), { digests, words, program: this.programKey(task.path, { paths, words }), answer });
    this.isDirty = true;
  }

  save(): void {
    if (!this.isDirty || !this.isTrustworthy) return;
    const { contents, tree } = this;
    for (const key of contents.entries.keys()) if (!tree.has(pathOfKey(key))) contents.entries.delete(key);
    contents.listing = listingOf(contents, tree);
    this.write();
  }

  private note<State>(sightings: readonly (readonly [string, State])[], known: Map<string, State>): void {
    for (const [path, state] of sightings) {
      // A file that was saved or deleted in mid-check was seen in two states, and there is no telling by which unit.
      if ((known.get(path) ?? state) !== state) this.isTrustworthy = false;
      known.set(path, state);
    }
  }

  private digestNow(path: string): string | undefined {
    if (!this.digestsNow.has(path)) {
      const bytes = unlessUncheckable(() => this.tree.read(path));
      this.digestsNow.set(path, bytes && digestOf(bytes));
    }
    return this.digestsNow.get(path);
  }
}

function listingOf({ entries, sought }: Contents, tree: SourceTree): string {
  return digestOf(JSON.stringify(listingFor([...entries.keys()].map(pathOfKey), [...sought], tree.paths())));
}

function pathOfKey(key: string): string {
  return key.split("\0")[0]!;
}
