/**
 * The one solver behind every domain. A fact is an *unknown* with an equation, which may read other unknowns, in circles
 * too, as loops and recursion make them. Only the unknowns that a question needs are solved, top down: reading a new one
 * evaluates it on the spot, and when a value grows, all that read the smaller one are evaluated again.
 *
 * The equations are monotone, so the least solution is unique and no answer depends on what was asked before.
 */
import { Basis, exchangeBasis, restOn } from "../base/basis.js";

export interface Lattice<Value> {
  /** Nothing is known to be possible yet. */
  readonly bottom: Value;
  /** Returns `old` itself when `added` brings nothing new. `changes` is how often the value has grown so far. */
  join(old: Value, added: Value, changes: number): Value;
}

export class Unknown<Value = unknown> {
  value: Value;
  state: "unsolved" | "solving" | "solved" = "unsolved";
  changes = 0;
  /** Something that it read has grown while it was being evaluated. */
  isStale = false;
  /** What its value rests on besides the declarations that its function names. */
  basis: Basis | undefined;
  /** Undefined once its value is final. */
  readers: Unknown[] | undefined;

  constructor(
    readonly lattice: Lattice<Value>,
    public evaluate: (() => Value) | undefined,
    /** Hears that neither its value nor its basis will grow. */
    private onFinal?: () => void,
  ) {
    this.value = lattice.bottom;
  }

  /** Its equation may hold the trees of the unit that asked first, which must be free to go. */
  finish(): void {
    this.onFinal?.();
    this.evaluate = this.onFinal = undefined;
  }
}

/** For an answer that cannot depend on itself, and is only worth keeping. */
export function settled<Value>(evaluate: () => Value, bottom: Value): Unknown<Value> {
  return new Unknown({ bottom, join: (_, added) => added }, evaluate);
}

export class BudgetSpent extends Error {}

/** Unwinds the stack of JavaScript, since a chain of unknowns can be longer than that is deep. */
const tooDeep = new Error("too deep");
const deepestNesting = 48;

export class Solver {
  private stepsLeft = Infinity;
  /** The unknowns being solved, each needed by the one before it. */
  private readonly stack: Unknown[] = [];
  private touched: Unknown[] = [];
  private nesting = 0;

  /** Every domain draws on this one budget. Once it is spent, a question throws `BudgetSpent`. */
  allow(steps: number): void {
    this.stepsLeft = steps;
  }

  spend(): void {
    if (--this.stepsLeft < 0) throw new BudgetSpent();
  }

  /** The final value; within an equation that it depends on, the value so far. */
  valueOf<Value>(unknown: Unknown<Value>): Value {
    const reader = this.stack.at(-1);
    if (unknown.state === "unsolved") {
      this.open(unknown);
      if (!reader) this.solveStack();
      else if (this.nesting < deepestNesting) this.solveTop();
      else throw tooDeep;
    }
    if (reader && unknown.readers && unknown.readers.at(-1) !== reader) unknown.readers.push(reader);
    if (unknown.basis) restOn(unknown.basis);
    return unknown.value;
  }

  private open(unknown: Unknown): void {
    unknown.state = "solving";
    this.stack.push(unknown);
    if (unknown.readers) return;
    unknown.readers = [];
    this.touched.push(unknown);
  }

  private solveStack(): void {
    try {
      while (this.stack.length > 0) {
        try {
          this.nesting = 0;
          this.solveTop();
        } catch (error) {
          if (error !== tooDeep) throw error;
        }
      }
    } finally {
      // A value that was cut short is still below the solution, so a later question can go on from it.
      const isCutShort = this.stack.length > 0;
      const { touched } = this;
      this.touched = [];
      this.stack.length = 0;
      for (const unknown of touched) {
        if (isCutShort) unknown.state = "unsolved";
        if (isCutShort && unknown.basis) restOn(unknown.basis);
        unknown.readers = undefined;
        if (unknown.state === "solved") unknown.finish();
      }
    }
  }

  private solveTop(): void {
    const unknown = this.stack.at(-1)!;
    this.nesting++;
    do {
      this.spend();
      unknown.isStale = false;
      const value = unknown.lattice.join(unknown.value, evaluate(unknown), unknown.changes);
      if (value === unknown.value) continue;
      unknown.value = value;
      unknown.changes++;
      if (unknown.readers!.length > 0) unsettleReadersOf(unknown);
    } while (unknown.isStale);
    unknown.state = "solved";
    this.stack.pop();
    this.nesting--;
  }
}

function evaluate(unknown: Unknown): unknown {
  const outer = exchangeBasis(unknown.basis);
  try {
    return unknown.evaluate!();
  } finally {
    unknown.basis = exchangeBasis(outer);
    if (unknown.basis && unknown.readers!.length > 0) passBasisOn(unknown);
  }
}

/** Those in a circle with it have read its value before it rested on anything. */
function passBasisOn(first: Unknown): void {
  const pending = [first];
  for (const { basis, readers } of pending) {
    for (const reader of readers!) {
      if (!reader.basis) pending.push(reader);
      (reader.basis ??= new Basis()).add(basis!);
    }
  }
}

function unsettleReadersOf(grown: Unknown): void {
  const pending = [grown];
  for (let unknown = pending.pop(); unknown; unknown = pending.pop()) {
    for (const reader of unknown.readers!.splice(0)) {
      if (reader.state === "solving") reader.isStale = true;
      else if (reader.state === "solved") {
        reader.state = "unsolved";
        pending.push(reader);
      }
    }
  }
}
