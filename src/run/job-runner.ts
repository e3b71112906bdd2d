import { createContext, Script } from "node:vm";
import { Engine } from "../check/engine.js";
import { FrontEnd } from "../check/reading/front-end.js";
import { SpareUnits } from "../check/reading/spare-units.js";
import { SummaryTable, type TableHolder } from "../check/sharing/stored-summaries.js";
import type { Rule } from "../check/rule.js";
import { FileCache } from "../frontend/preprocess/file-cache.js";
import { diskTree } from "../files/disk-tree.js";
import { UncheckableError } from "../base/errors.js";
import { snapshotTree } from "../files/snapshot-tree.js";
import type { SourceTree } from "../files/source-tree.js";
import { type Answer, type Job, type Reply, type Task, tookTooLong, type TreeData } from "./job.js";
import { stemOfName } from "./store/listing.js";
import { type TrackedTree, trackedTree } from "./store/tracked-tree.js";
import { Programs } from "../check/programs.js";
import { type Indexer, loadIndexer } from "../index/indexer.js";
import type { WordIndex } from "../program/sources.js";

type JobTree = SourceTree & Partial<TrackedTree> & { readonly misses?: ReadonlySet<string> };

interface Workbench {
  readonly engine: Engine;
  readonly programs: readonly Programs[];
  readonly tree: JobTree;
  readonly earlierTree: JobTree | undefined;
}

const spareUnits = new SpareUnits();

// A script's timeout is the one way to stop synchronous code from within its own thread.
const watched = { script: new Script("work()"), context: createContext({ work: undefined }) };

/** Does a job's tasks in this thread, one at a time, sharing what they have in common. */
export class JobRunner {
  private workbench: Workbench | undefined;
  private readonly sought = new Set<string>();
  private readonly summaries: TableHolder = { table: undefined };

  constructor(
    private readonly job: Job,
    private readonly rules: readonly Rule[],
    private readonly indexer: Indexer | undefined,
    private readonly onCrash?: (error: unknown) => void,
  ) {}

  run(task: Task): Reply {
    const { engine, tree, earlierTree } = (this.workbench ??= this.setUp());
    const table = (this.summaries.table = task.summaries && new SummaryTable(task.summaries.bytes));
    const answer = this.answer(() => perform(task, engine));
    this.summaries.table = undefined;
    const paths = [...(tree.misses ?? [])];
    const earlierPaths = [...(earlierTree?.misses ?? [])];
    if (paths.length === 0 && earlierPaths.length === 0) {
      const sought = [...new Set([...this.sought].map(stemOfName))];
      const summaries = answer.kind === "skipped" ? undefined : table?.toBytes();
      return { ...answer, reads: tree.takeReads?.(), sought, summaries };
    }
    // What was worked out in the belief that those files are absent must not reach the next task.
    this.close();
    return { kind: "missed", paths, earlierPaths };
  }

  /** Leaves the typed units to later jobs. */
  close(): void {
    for (const each of this.workbench?.programs ?? []) each.close();
    this.workbench = undefined;
  }

  private answer(work: () => Answer): Answer {
    const { timeLimitMs } = this.job;
    try {
      watched.context.work = work;
      return watched.script.runInContext(watched.context, { timeout: timeLimitMs }) as Answer;
    } catch (error) {
      if (error instanceof UncheckableError) return { kind: "skipped", reason: error.message };
      // It was cut off in mid-step, so what it left behind cannot be trusted.
      this.workbench = undefined;
      if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return tookTooLong(timeLimitMs);
      if (error instanceof RangeError && error.message.includes("call stack")) {
        return { kind: "skipped", reason: "its expressions or statements are nested too deeply to follow" };
      }
      this.onCrash?.(error);
      return { kind: "skipped", reason: `castwise failed on it, which is a fault in castwise (${String(error)})` };
    } finally {
      watched.context.work = undefined;
    }
  }

  private setUp(): Workbench {
    const { options, earlier, useCache } = this.job;
    const noteSought = useCache ? (name: string): void => void this.sought.add(name) : undefined;
    const plain = treeOf(this.job.tree);
    const tree = { ...(useCache && this.job.tree.kind === "disk" ? trackedTree(plain) : plain), noteSought };
    const frontEnd = new FrontEnd(tree, options.settings, useCache ? undefined : new FileCache());
    const earlierTree = earlier && { ...treeOf(earlier.tree), noteSought };
    const earlierFrontEnd = earlierTree && frontEnd.over(earlierTree);
    const aids = { indexer: this.indexer, spareUnits: useCache ? spareUnits : undefined, summaries: this.summaries };
    const programsOf = (over: FrontEnd, words: WordIndex): Programs =>
      new Programs(over, options.settings, words, aids);
    const programs = programsOf(frontEnd, this.job.words);
    const before = earlier && {
      frontEnd: earlierFrontEnd!,
      programs: programsOf(earlierFrontEnd!, earlier.words),
      formerPathOf: (path: string) => earlier.formerPaths.get(path) ?? path,
    };
    const engine = new Engine(this.rules, options, frontEnd, programs, before);
    return { engine, programs: before ? [before.programs, programs] : [programs], tree, earlierTree };
  }
}

function perform(task: Task, engine: Engine): Answer {
  switch (task.kind) {
    case "check":
      return { kind: "checked", unit: engine.checkUnit(task.path, task, task.stored) };
    case "trace":
      return { kind: "traced", trace: engine.trace(task.path, task.channels) };
    case "follow":
      return { kind: "followed", unit: engine.checkReaders(task.path, task.channels, task.stored) };
    case "verify":
      return { kind: "verified", verdicts: engine.verifyThrough(task.path, task.proposals) };
  }
}

/** With one other file at most, opening it costs less than loading the indexer to learn whether to. */
export async function indexerFor({ words }: Job): Promise<Indexer | undefined> {
  return words.size > 2 ? loadIndexer() : undefined;
}

function treeOf(data: TreeData): JobTree {
  return data.kind === "disk" ? diskTree(data.root, data.outsideFolders) : snapshotTree(data.snapshot);
}
