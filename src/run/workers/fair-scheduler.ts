/**
 * Decides whose task runs next, among owners that share a fixed number of lanes.
 *
 * A free lane goes to the group that has the fewest tasks running, and within it to the owner that has; among equals,
 * to whoever was served longest ago. That alone would let a one-line change wait for minutes behind slow files. So once
 * no lane has come free for a second, an owner with nothing running gets a spare lane. If none is left, a lane is
 * taken from a group or an owner that has at least two more, whose newest task starts again later.
 *
 * Background owners get lanes only once the others have had no task for a moment. Their tasks are left to end, since
 * an interruption costs a warm process, unless somebody is starved and no spare lane is left.
 */
import { setMaxListeners } from "node:events";
import type { Owner } from "../job.js";

interface Entry {
  readonly owner: Owner;
  /** Runs the task, and settles its promise unless the signal has aborted. Never rejects. */
  readonly attempt: (signal: AbortSignal) => Promise<void>;
}

interface Running extends Entry {
  readonly startedMs: number;
  readonly interruption: AbortController;
  /** The task for which it was interrupted. */
  heir?: Entry;
}

const patienceMs = 1000;
/** A review has short pauses between its steps. */
const quietMs = 250;

function isForeground({ owner }: Entry): boolean {
  return !owner.isBackground;
}

export class FairScheduler {
  private waiting: Entry[] = [];
  /** In the order in which they started. */
  private readonly running: Running[] = [];
  /** When each owner, and each group that has tasks, last had one started, as a count of starts. */
  private readonly ownerTurns = new WeakMap<Owner, number>();
  private readonly groupTurns = new Map<string, number>();
  private turns = 0;
  private lastForegroundMs = 0;
  private alarm: NodeJS.Timeout | undefined;

  constructor(
    private readonly lanes: number,
    private readonly spareLanes: number,
  ) {}

  /** `work` must end soon after its signal aborts. It is then called again later, unless the owner's signal has aborted. */
  run<T>(owner: Owner, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      owner.signal?.throwIfAborted();
      const cancel = (): void => {
        this.waiting = this.waiting.filter((each) => each !== entry);
        this.running.find(({ attempt }) => attempt === entry.attempt)?.interruption.abort();
        reject(owner.signal!.reason as Error);
      };
      const entry: Entry = {
        owner,
        async attempt(signal) {
          const outcome = (async () => work(signal))();
          await Promise.allSettled([outcome]);
          if (signal.aborted) return;
          owner.signal?.removeEventListener("abort", cancel);
          resolve(outcome);
        },
      };
      if (owner.signal) {
        // There is one for each lane, which on a large machine is more than Node takes for a leak.
        setMaxListeners(0, owner.signal);
        owner.signal.addEventListener("abort", cancel, { once: true });
      }
      this.waiting.push(entry);
      this.dispatch();
    });
  }

  private dispatch(): void {
    clearTimeout(this.alarm);
    if (![...this.waiting, ...this.running].some(isForeground)) return this.dispatchBackground();
    while (this.waiting.some(isForeground) && this.running.length < this.lanes) this.start(this.inOrderOfTurns()[0]!);

    const starved = this.inOrderOfTurns().filter(({ owner }) => this.heldByOwner(owner) === 0);
    // An interrupted task is about to free its lane.
    if (starved.length === 0 || this.running.some(({ interruption }) => interruption.signal.aborted)) return;
    const waitMs = this.running.at(-1)!.startedMs + patienceMs - Date.now();
    if (waitMs > 0) {
      this.alarm = setTimeout(() => this.dispatch(), waitMs);
    } else if (this.running.length < this.lanes + this.spareLanes) {
      this.start(starved[0]!);
      this.dispatch();
    } else {
      this.takeLaneFor(starved);
    }
  }

  private dispatchBackground(): void {
    this.groupTurns.clear();
    if (this.waiting.length === 0) return;
    const waitMs = this.lastForegroundMs + quietMs - Date.now();
    if (waitMs > 0) this.alarm = setTimeout(() => this.dispatch(), waitMs);
    else while (this.waiting.length > 0 && this.running.length < this.lanes) this.start(this.waiting[0]!);
  }

  private takeLaneFor(claimants: readonly Entry[]): void {
    for (const claimant of claimants) {
      const newest =
        this.running.findLast((each) => !isForeground(each)) ??
        this.running.findLast(({ owner }) => this.hasTwoMore(owner, claimant.owner));
      if (!newest) continue;
      newest.heir = claimant;
      return newest.interruption.abort();
    }
  }

  private start(entry: Entry): void {
    const { owner } = entry;
    const running: Running = { ...entry, startedMs: Date.now(), interruption: new AbortController() };
    const { signal } = running.interruption;
    this.waiting.splice(this.waiting.indexOf(entry), 1);
    this.running.push(running);
    this.ownerTurns.set(owner, ++this.turns);
    this.groupTurns.set(owner.group, this.turns);
    void entry.attempt(signal).then(() => {
      this.running.splice(this.running.indexOf(running), 1);
      if (isForeground(entry)) this.lastForegroundMs = Date.now();
      if (signal.aborted && !owner.signal?.aborted) this.waiting.unshift(entry);
      if (running.heir && this.waiting.includes(running.heir)) this.start(running.heir);
      this.dispatch();
    });
  }

  private inOrderOfTurns(): Entry[] {
    const by = (rank: (owner: Owner) => number | undefined, a: Entry, b: Entry): number =>
      (rank(a.owner) ?? 0) - (rank(b.owner) ?? 0);
    return this.waiting
      .filter(isForeground)
      .sort(
        (a, b) =>
          by((owner) => this.heldByGroup(owner), a, b) ||
          by((owner) => this.groupTurns.get(owner.group), a, b) ||
          by((owner) => this.heldByOwner(owner), a, b) ||
          by((owner) => this.ownerTurns.get(owner), a, b),
      );
  }

  /** With only one more, taking a lane would just swap their places. */
  private hasTwoMore(holder: Owner, claimant: Owner): boolean {
    return holder.group === claimant.group
      ? this.heldByOwner(holder) >= this.heldByOwner(claimant) + 2
      : this.heldByGroup(holder) >= this.heldByGroup(claimant) + 2;
  }

  private heldByOwner(owner: Owner): number {
    return this.running.filter((each) => each.owner === owner).length;
  }

  private heldByGroup({ group }: Owner): number {
    return this.running.filter(({ owner }) => owner.group === group && !owner.isBackground).length;
  }
}
