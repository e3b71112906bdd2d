/**
 * Keeps track of what each answer rests on. An answer that is remembered keeps its basis, and whoever reads it later rests
 * on that too. So the basis of a piece of work is whole even where most of that work was done before, for someone else.
 */

let made = 0;

/** A node of a graph that may have cycles. A subclass stands for something that was looked up, and is a leaf. */
export class Basis {
  readonly parts: Basis[] = [];
  readonly id = ++made;
  /** The id of the node that last took it as a part, and the number of the walk that last met it. */
  lastReader = 0;
  lastWalk = 0;

  add(part: Basis): void {
    if (part === this || part.lastReader === this.id) return;
    part.lastReader = this.id;
    this.parts.push(part);
  }
}

/** That of the work in hand. Most work rests on nothing, and never has one. */
let current: Basis | undefined;

export function restOn(part: Basis): void {
  (current ??= new Basis()).add(part);
}

/** Turns to other work, and returns the basis of the work that it leaves. */
export function exchangeBasis(next: Basis | undefined): Basis | undefined {
  const left = current;
  current = next;
  return left;
}

/** The work in hand does not come to rest on what this does. */
export function withBasis<Value>(work: () => Value): { value: Value; basis: Basis | undefined } {
  const outer = exchangeBasis(undefined);
  try {
    return { value: work(), basis: current };
  } finally {
    current = outer;
  }
}

let walks = 0;

/** Each once, the nearest first. */
export function leavesOf(root: Basis | undefined): Basis[] {
  const walk = ++walks;
  const nodes = root ? [root] : [];
  if (root) root.lastWalk = walk;
  for (const { parts } of nodes) {
    for (const part of parts) {
      if (part.lastWalk !== walk) nodes.push(part);
      part.lastWalk = walk;
    }
  }
  return nodes.filter(({ parts }) => parts.length === 0);
}
