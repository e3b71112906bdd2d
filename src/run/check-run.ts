/** One check from start to end: which units to run, what to fetch for them, and what can be taken from a cache. */
import { randomUUID } from "node:crypto";
import { groupBy } from "../base/collections.js";
import { type Proposal, proposalsOf } from "../check/fixes/propose.js";
import type { Gap } from "../check/coverage/unchecked.js";
import type { Trace } from "../check/engine.js";
import { targetsBuilding } from "../check/reading/front-end.js";
import { isIgnored } from "../check/globs.js";
import { compareText } from "../check/findings/places.js";
import type { CheckResult } from "../check/result.js";
import { isHeaderPath } from "../files/language.js";
import type { CheckRequest } from "./analyser.js";
import { type Answer, hugeFileBytes, type Job, type Reply, type Runner, type Task } from "./job.js";
import { outermostHeaders, prefetch } from "./prefetch.js";
import type { Basis, ResultCache } from "./store/result-cache.js";
import { keyIn } from "./store/store.js";
import { openSource, type Source } from "./sources.js";
import type { Fix } from "../check/findings/finding.js";
import type { Occurrence } from "../check/findings/occurrences.js";
import { mergeUnits } from "../check/merge-units.js";
import type { ReaderResult, UnitResult } from "../check/unit-result.js";
import type { Channel } from "../program/channels.js";
import type { WordIndex } from "../program/sources.js";
import { Readers } from "./readers.js";
import { emptyIndex, type Index, indexWords, isUnitPath } from "./word-index.js";

export interface Facilities {
  readonly timeLimitMs: number;
  /** Chosen once for a check, by the sizes of the files that no cache answers for. */
  runnerFor(sizesBytes: readonly number[], targets: number): Promise<Runner>;
  cacheFor(job: Job, request: CheckRequest, source: Source): Promise<ResultCache | undefined>;
}

/** A result with what a review needs to set it against another. */
export interface ComparableResult extends CheckResult {
  readonly occurrences?: readonly Occurrence[];
  readonly before?: CheckResult["before"] & { readonly occurrences?: readonly Occurrence[] };
  /** Where two commits are compared: the earlier one's files that a unit read then, and does not now. */
  readonly dropped?: readonly string[];
  /** Likewise: how many unlisted files were opened as readers of channels. */
  readonly readersOpened?: number;
}

/** Files that are visited only for what they read of the listed ones. The rest are named as unchecked. */
export const mostReaders = 300;

function gapOfReader(path: string): Gap {
  const reason = `it is one of more than ${mostReaders} files that share values with the checked code`;
  return { path, line: 1, endLine: 1, cause: "search-limit", reason };
}

export class CheckRun {
  private readonly source: Source;
  private readonly earlierSource: Source | undefined;
  private readonly units = new Map<string, UnitResult>();
  private readonly skipped = new Map<string, string>();
  private readonly readers: ReaderResult[] = [];
  private readonly readersOpened = new Set<string>();
  private readonly readersLeftOut = new Set<string>();
  private index: Index = emptyIndex;
  private wantsSenders = false;
  private isUnheard = false;
  private earlierWords: WordIndex = new Map();
  private job: Job;
  private runner: Runner | undefined;
  private cache: ResultCache | undefined;
  private filesDone = 0;
  private filesInAll = 0;

  constructor(
    private readonly request: CheckRequest,
    private readonly facilities: Facilities,
  ) {
    const blobs = new Map<string, Uint8Array>();
    this.source = openSource(request.source, request.settings, blobs);
    this.earlierSource = request.since && openSource(request.since.source, request.settings, blobs);
    this.job = this.newJob();
  }

  async result(): Promise<ComparableResult> {
    const { settings, since } = this.request;
    const files = [...new Set(this.request.files)]
      .filter((path) => !isIgnored(path, settings) && targetsBuilding(path, settings).length > 0)
      .sort();
    this.filesInAll = files.length;
    await this.buildIndex(files);
    this.cache = await this.facilities.cacheFor(this.job, this.request, this.source);
    try {
      const headers = files.filter(isHeaderPath);
      await this.checkUnits(
        files.filter((path) => !isHeaderPath(path)),
        headers,
      );
      await this.checkLoneHeaders(headers);
      if (this.request.followsChannels) await this.checkReaders(new Set(files));
      const fixes = await this.verifiedFixes();
      this.cache?.save?.();
      const skipped = [...this.skipped].map(([path, reason]) => ({ path, reason }));
      const merged = mergeUnits([...this.units.values()], this.readers, skipped, fixes, settings, this.source.tree);
      const gaps = [...merged.coverage.gaps, ...[...this.readersLeftOut].map(gapOfReader)];
      const result = { ...merged, coverage: { ...merged.coverage, gaps } };
      if (!since) return result;
      return {
        before: { findings: [], suppressed: [], facts: [] },
        ...result,
        dropped: this.dropped(),
        readersOpened: this.readersOpened.size,
      };
    } finally {
      this.runner?.release(this.job);
    }
  }

  private async buildIndex(files: readonly string[]): Promise<void> {
    const { since, settings, followsChannels = false } = this.request;
    const centres = [...files, ...this.deletedUnits()];
    if (centres.length === 0) return;
    this.index = await indexWords(this.source, centres, this.request);
    const formerFiles = centres.map((path) => since?.formerPaths.get(path) ?? path);
    if (this.earlierSource) this.earlierWords = (await indexWords(this.earlierSource, formerFiles, this.request)).words;
    const listed = new Set(files);
    // So it is where a change to the build has every file checked whole.
    this.isUnheard =
      since !== undefined && [...this.index.words.keys()].every((path) => listed.has(path) && this.isNew(path));
    this.wantsSenders =
      followsChannels &&
      !since &&
      [...this.index.words.keys()].some((path) => !listed.has(path) && !isIgnored(path, settings));
    this.job = this.newJob();
  }

  private isNew(path: string): boolean {
    return !this.earlierSource?.tree.has(this.request.since!.formerPaths.get(path) ?? path);
  }

  private dropped(): string[] {
    const paths = [...this.units.values()].flatMap(({ path, includes, earlierReads }) => {
      const read = new Set([path, ...includes]);
      return earlierReads.filter((each) => !read.has(each));
    });
    return [...new Set(paths)].sort();
  }

  /** A header that another lone header includes is checked through that one, which may give it what it lacks alone. */
  private async checkLoneHeaders(headers: readonly string[]): Promise<void> {
    let waiting = headers;
    while (waiting.length > 0) {
      const reached = new Set([...this.units.values()].flatMap(({ includes }) => includes));
      const lone = waiting.filter((path) => !reached.has(path));
      this.advance(waiting.length - lone.length);
      await this.fetch(lone, []);
      const wave = new Set(outermostHeaders(lone, this.source, this.request.settings));
      waiting = lone.filter((path) => !wave.has(path));
      await this.checkUnits([...wave], waiting);
    }
  }

  private async checkUnits(paths: readonly string[], comingNext: readonly string[]): Promise<void> {
    const { wantsSenders, isUnheard } = this;
    const tasks = paths.map((path): Task => ({ kind: "check", path, wantsSenders, ...(isUnheard && { isUnheard }) }));
    await this.runTasks(tasks, comingNext, ({ path }, answer) => {
      if (answer.kind === "checked") this.units.set(path, answer.unit);
      if (answer.kind === "skipped") this.skipped.set(path, answer.reason);
      this.advance(1);
    });
  }

  /**
   * Goes from unit to unit in waves, until none alters a channel that its readers have not heard of. Only then are the
   * readers visited, so that each is visited once however many waves reach it.
   */
  private async checkReaders(listed: ReadonlySet<string>): Promise<void> {
    const { since } = this.request;
    const readers = new Readers(this.index.words, this.index.aliasesOf);
    // All of such a unit has been visited, and has passed on all that it can.
    const isDone = (path: string): boolean => this.skipped.has(path) || (listed.has(path) && this.isNew(path));
    const others = this.readersOpened;
    const isAffordable = (path: string): boolean => {
      if (
        listed.has(path) ||
        (others.size < (this.request.mostReaders ?? mostReaders) ? others.add(path) : others).has(path)
      )
        return true;
      this.readersLeftOut.add(path);
      return false;
    };
    const heard = new Map<string, Channel[]>();
    const deleted = await this.trace(this.deletedUnits().map((path) => [path, []]));
    let wave: Pick<Trace, "path" | "passedOn">[] = [...this.units.values(), ...deleted];
    while (wave.length > 0) {
      const news = readers.toTell(wave.sort((a, b) => compareText(a.path, b.path)));
      const traces = await this.trace([...news].filter(([path]) => !isDone(path) && isAffordable(path)));
      for (const { path, hasReaders } of traces)
        if (hasReaders) heard.set(path, [...(heard.get(path) ?? []), ...news.get(path)!]);
      wave = traces;
    }
    const tasks = [...heard.keys()]
      .filter((path) => !isDone(path))
      .sort()
      .map((path): Task => ({ kind: "follow", path, channels: heard.get(path)! }));
    await this.runTasks(tasks, [], ({ path }, answer) => {
      if (answer.kind === "skipped") this.skipped.set(path, answer.reason);
      if (answer.kind !== "followed") return;
      const observations = answer.unit.observations.filter(({ place }) => since ?? listed.has(place.path));
      this.readers.push({ ...answer.unit, observations });
    });
  }

  private async trace(news: readonly (readonly [string, readonly Channel[]])[]): Promise<Trace[]> {
    const traces: Trace[] = [];
    const tasks = news.map(([path, channels]): Task => ({ kind: "trace", path, channels }));
    await this.runTasks(tasks, [], ({ path }, answer) => {
      if (answer.kind === "traced") traces.push(answer.trace);
      if (answer.kind === "skipped" && this.source.tree.has(path)) this.skipped.set(path, answer.reason);
    });
    return traces;
  }

  private deletedUnits(): string[] {
    const { since, settings, followsChannels } = this.request;
    if (!followsChannels || !this.earlierSource) return [];
    const renamed = new Set(since!.formerPaths.values());
    return this.earlierSource.tree
      .paths()
      .filter((path) => !this.earlierSource!.isBehindLink(path))
      .filter((path) => !this.source.tree.has(path) && !renamed.has(path) && isUnitPath(path, settings));
  }

  /** A unit verifies the fixes in its own file. Those in headers are verified here, once, and not by each includer. */
  private async verifiedFixes(): Promise<Map<string, Fix | undefined>> {
    const units = [...this.units.values()].sort((a, b) => compareText(a.path, b.path));
    const fixes = new Map([...this.readers, ...units].flatMap(({ verdicts }) => verdicts));
    const witnesses = new Map<string, UnitResult[]>();
    const inHeaders = units.flatMap((unit) => {
      // A unit cannot verify a fix in a file that it does not read, as that of a helper which it only links to.
      const foreign = unit.observations.filter(
        ({ place }) => !this.units.has(place.path) && unit.includes.includes(place.path),
      );
      for (const { id, target, candidates } of foreign) {
        const chosen = witnesses.get(id) ?? [];
        const isCovered = chosen.some(({ targets }) => targets.includes(target));
        if (candidates.length > 0 && !isCovered) witnesses.set(id, [...chosen, unit]);
      }
      return foreign;
    });
    const before = units
      .flatMap((unit) => unit.before?.observations ?? [])
      .filter(({ place }) => !this.units.has(place.path));
    const assignments = proposalsOf(inHeaders, before, this.request.mostFixes).flatMap(
      (proposal): [string, Proposal][] => witnesses.get(proposal.id)!.map(({ path }) => [path, proposal]),
    );
    const tasks = [...groupBy(assignments, ([path]) => path)].map(([path, pairs]): Task => ({
      kind: "verify",
      path,
      proposals: pairs.map(([, proposal]) => proposal),
    }));
    await this.runTasks(tasks, [], (task, answer) => {
      const verdicts = new Map(answer.kind === "verified" ? answer.verdicts : []);
      for (const { id } of task.kind === "verify" ? task.proposals : []) {
        const fix = verdicts.get(id);
        const isDisputed = fixes.has(id) && JSON.stringify(fixes.get(id)) !== JSON.stringify(fix);
        fixes.set(id, isDisputed ? undefined : fix);
      }
    });
    return fixes;
  }

  /** `comingNext` are files that may be wanted later, which are cheaper to fetch now and count towards the work. */
  private async runTasks(
    tasks: readonly Task[],
    comingNext: readonly string[],
    take: (task: Task, answer: Answer) => void,
  ): Promise<void> {
    for (const round of (await this.cache?.load(tasks)) ?? [tasks]) await this.runRound(round, comingNext, take);
  }

  private async runRound(
    tasks: readonly Task[],
    comingNext: readonly string[],
    take: (task: Task, answer: Answer) => void,
  ): Promise<void> {
    let pending = tasks.filter((task) => {
      const answer = this.cache?.get(task);
      if (answer) take(task, answer);
      return !answer;
    });
    if (pending.length === 0) return;
    const paths = [...pending.map(({ path }) => path), ...comingNext];
    await this.fetchAhead(paths);
    const sizes = paths.map((path) => this.source.sizeOf(path));
    const runner = (this.runner ??= await this.facilities.runnerFor(sizes, this.request.settings.targets.length));

    while (pending.length > 0) {
      const misses = await this.runOnce(runner, pending, take);
      const replies = [...misses.values()];
      const hasNews = await this.fetch(
        replies.flatMap((reply) => reply.paths),
        replies.flatMap((reply) => reply.earlierPaths),
      );
      pending = hasNews ? [...misses.keys()] : [];
      if (hasNews) await this.fetchAhead(replies.flatMap((reply) => reply.paths));
      for (const [task, { paths, earlierPaths }] of hasNews ? [] : misses) {
        take(task, { kind: "skipped", reason: `${paths[0] ?? earlierPaths[0]} could not be fetched` });
      }
    }
  }

  /** Gives the tasks that lacked a file. */
  private async runOnce(
    runner: Runner,
    tasks: readonly Task[],
    take: (task: Task, answer: Answer) => void,
  ): Promise<Map<Task, Extract<Reply, { kind: "missed" }>>> {
    const misses = new Map<Task, Extract<Reply, { kind: "missed" }>>();
    const sizes = new Map(tasks.map((task) => [task, this.source.sizeOf(task.path)]));
    // With the largest first, no lane is left working alone at the end.
    const queue = (runner.lanes > 1 ? tasks.toSorted((a, b) => sizes.get(b)! - sizes.get(a)!) : tasks).values();
    const work = async (): Promise<void> => {
      for (const task of queue) {
        const earlier = await this.cache?.earlierResultFor?.(task);
        const isHuge = sizes.get(task)! > hugeFileBytes;
        const store = isHuge || task.kind === "trace" ? undefined : this.request.summaryStore;
        const key = this.keyOfSummaries(task.path);
        const known = store && { bytes: await store.get<Uint8Array>(key) };
        const hints = { stored: earlier?.observations, summaries: known, isHuge };
        const { reads, sought = [], summaries, ...reply } = await runner.run(this.job, { ...task, ...hints });
        if (summaries) store?.set(key, summaries);
        if (reads) this.cache?.learn?.(reads);
        if (reply.kind === "missed") {
          misses.set(task, reply);
          continue;
        }
        if (reply.kind !== "skipped")
          this.cache?.set(task, reply, { ...this.basisOf(task, reply), sought, ofEarlier: earlier?.basis });
        take(task, reply);
      }
    };
    await Promise.all(Array.from({ length: runner.lanes }, work));
    return misses;
  }

  /** The entries are keyed by content, so two repositories with the same path can only crowd each other out. */
  private keyOfSummaries(path: string): string {
    const { source } = this.request;
    return keyIn(`summaries ${source.kind === "disk" ? source.root : ""} ${path}`, "");
  }

  private basisOf({ path }: Task, answer: Answer): Omit<Basis, "sought"> {
    if (answer.kind === "traced") {
      const { files } = answer.trace;
      return { paths: files, earlierPaths: this.source.tree.has(path) ? [] : files, words: [] };
    }
    const unit = "unit" in answer ? answer.unit : this.units.get(path)!;
    const { paths, words } = unit.programReads;
    return { paths: [path, ...unit.includes, ...paths], earlierPaths: [...unit.earlierReads, ...paths], words };
  }

  private async fetchAhead(paths: readonly string[]): Promise<void> {
    const { source, since, settings } = this.request;
    if (source.kind === "disk" && since?.source.kind !== "commit") return;
    const reached = await prefetch(paths, this.source, settings, (batch) => this.fetch(batch, []));
    await this.fetch(
      [],
      reached.map((path) => since?.formerPaths.get(path) ?? path),
    );
  }

  /** Says whether anything came. */
  private async fetch(paths: readonly string[], earlierPaths: readonly string[]): Promise<boolean> {
    // One after the other, so that a blob which both commits have is asked for once.
    const count = (await this.source.fetch(paths)) + ((await this.earlierSource?.fetch(earlierPaths)) ?? 0);
    if (count === 0) return false;
    this.runner?.release(this.job);
    this.job = this.newJob();
    return true;
  }

  private newJob(): Job {
    const { settings, fixes, mostFixes, preferLocalFixes = false, uncompiledIn = [], since, useCache } = this.request;
    const focusLines = this.earlierSource?.tree.paths().length === 0 ? this.request.focusLines : undefined;
    return {
      id: randomUUID(),
      tree: this.source.data(),
      words: this.index.words,
      earlier: since && { tree: this.earlierSource!.data(), words: this.earlierWords, formerPaths: since.formerPaths },
      options: { settings, fixes, mostFixes, preferLocalFixes, uncompiledIn, ...(focusLines && { focusLines }) },
      useCache,
      timeLimitMs: this.facilities.timeLimitMs,
    };
  }

  private advance(files: number): void {
    this.filesDone += files;
    if (files > 0) this.request.onProgress?.(this.filesDone, this.filesInAll);
  }
}
