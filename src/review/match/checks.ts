import type { Settings } from "../../config/settings.js";
import type { Occurrence } from "../../check/findings/occurrences.js";
import type { Analyser, CheckRequest, TreeSource } from "../../run/analyser.js";
import type { ComparableResult } from "../../run/check-run.js";
import type { Change } from "../change.js";
import type { Commit } from "../commit.js";
import { defaultFanOutLimits, type FanOutLimits } from "../scope/fan-out.js";
import { type Includers, searchIncluders } from "../scope/includers.js";

export interface AnalysisOptions extends Pick<
  CheckRequest,
  "cacheScope" | "mostFixes" | "onProgress" | "focusLines" | "mostReaders"
> {
  readonly analyser: Analyser;
  readonly useCache?: boolean;
  readonly fanOutLimits?: Partial<FanOutLimits>;
}

/** Lets the commits of a change use the analyser's store while `work` runs. */
export async function withStore<Result>(
  { base, head }: Change,
  { analyser, useCache = true, cacheScope }: AnalysisOptions,
  work: () => Promise<Result>,
): Promise<Result> {
  const store = (base.store = head.store = useCache ? await analyser.storeFor?.(cacheScope) : undefined);
  try {
    return await work();
  } finally {
    await store?.flush();
  }
}

type Side = "base" | "head";

/** The checks that a review runs on the two commits of a change, under one set of settings. */
export class Checks {
  readonly limits: FanOutLimits;

  constructor(
    readonly change: Change,
    readonly settings: Settings,
    private readonly options: AnalysisOptions,
  ) {
    this.limits = { ...defaultFanOutLimits, ...options.fanOutLimits };
  }

  /** Visits what differs between the commits. Of the files in `afresh`, it visits everything. */
  compare(files: readonly string[], afresh: readonly string[] = []): Promise<ComparableResult> {
    const { base, head, differingPaths } = this.change;
    // A path that now leads to another file is no later version of what it led to before.
    const relinked = differingPaths.filter(
      (path) => head.entries.has(path) && base.realPathOf(path) !== head.realPathOf(path),
    );
    const unrelated = [...relinked, ...afresh].map((path) => [path, noPath] as const);
    const formerPaths = new Map([...this.change.formerPaths, ...unrelated]);
    return this.run("head", {
      files,
      since: { source: this.sourceOf("base"), formerPaths },
      uncompiledIn: this.change.headPaths,
      followsChannels: true,
      focusLines: this.options.focusLines,
      mostReaders: this.options.mostReaders,
      fixes: this.options.mostFixes !== 0,
      mostFixes: this.options.mostFixes,
      preferLocalFixes: true,
      onProgress: afresh.length === 0 ? this.options.onProgress : undefined,
    });
  }

  /** Visits all of the files, as a full check would. */
  whole(side: Side, files: readonly string[]): Promise<ComparableResult> {
    return this.run(side, { files, fixes: false });
  }

  /** Tells which files each unit reads. A commit does not differ from itself, so no declaration is visited. */
  preprocess(side: Side, files: readonly string[]): Promise<ComparableResult> {
    return this.run(side, { files, fixes: false, since: { source: this.sourceOf(side), formerPaths: new Map() } });
  }

  /** The units that may read any of the files, under their own paths or through symlinks. */
  includersOf(side: Side, files: readonly string[]): Promise<Includers> {
    const commit = this.change[side];
    const wanted = new Set(files);
    const roots = [...commit.entries.keys()].filter((path) => wanted.has(path) || wanted.has(commit.realPathOf(path)));
    return searchIncluders(commit, { roots }, this.settings, this.limits);
  }

  private run(side: Side, request: Omit<CheckRequest, "source" | "settings" | "useCache">): Promise<ComparableResult> {
    const { analyser, useCache = true, cacheScope } = this.options;
    return analyser.check({ ...request, source: this.sourceOf(side), settings: this.settings, useCache, cacheScope });
  }

  private sourceOf(side: Side): TreeSource {
    return { kind: "commit", commit: this.change[side] };
  }
}

/** The former path of a file that is to be taken for new. No commit has it. */
const noPath = "";

/** For a search that mostly ends at the first item: 1, then 4, then 16 at a time, and so on. */
export function* growingBatches<Item>(items: readonly Item[]): Generator<Item[]> {
  for (let start = 0, size = 1; start < items.length; start += size, size *= 4) yield items.slice(start, start + size);
}

/** A result's occurrences, each at the file that its path leads to, so that a symlink makes no second fault. */
export function occurrencesIn(
  result: { readonly occurrences?: readonly Occurrence[] } | undefined,
  commit: Commit,
): Occurrence[] {
  return (result?.occurrences ?? []).map(({ cause, use, ...rest }) => ({
    ...rest,
    cause: commit.realPlaceOf(cause),
    use: use && { ...use, place: commit.realPlaceOf(use.place) },
  }));
}
