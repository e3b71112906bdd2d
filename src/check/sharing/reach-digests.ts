/**
 * Sums up all that each node of a graph leads to in one number, in time that grows with the graph and not with the number
 * of questions. Nodes that lead to each other share a digest, and Tarjan's algorithm finds those groups.
 */
import { addDigests, digestOfNumber } from "./digests.js";

interface Description<Node> {
  readonly ownDigest: number;
  readonly successors: readonly Node[];
}

interface Visit<Node> {
  readonly successors: readonly Node[];
  followed: number;
  /** Its place among the open visits, and the earliest such place that it leads back to. */
  readonly place: number;
  earliest: number;
  /** Until its group is closed, only of itself and the other groups that it leads straight to. */
  digest: number;
  isClosed: boolean;
}

export class ReachDigests<Node> {
  private readonly visits = new Map<Node, Visit<Node>>();

  constructor(private readonly describe: (node: Node) => Description<Node>) {}

  /** It does not depend on the order of the questions. */
  of(node: Node): number {
    return (this.visits.get(node) ?? this.explore(node)).digest;
  }

  /** A loop, since a chain of declarations can be longer than the stack is deep. */
  private explore(root: Node): Visit<Node> {
    const open: Visit<Node>[] = [];
    const first = this.enter(root, open);
    const path = [first];
    while (path.length > 0) {
      const visit = path[path.length - 1]!;
      if (visit.followed < visit.successors.length) {
        const node = visit.successors[visit.followed++]!;
        const known = this.visits.get(node);
        if (known) absorb(visit, known);
        else path.push(this.enter(node, open));
        continue;
      }
      path.pop();
      if (visit.earliest === visit.place) close(open, visit.place);
      if (path.length > 0) absorb(path[path.length - 1]!, visit);
    }
    return first;
  }

  private enter(node: Node, open: Visit<Node>[]): Visit<Node> {
    const { ownDigest, successors } = this.describe(node);
    const place = open.length;
    const visit = {
      successors,
      followed: 0,
      place,
      earliest: place,
      digest: ownDigest,
      isClosed: false,
    };
    this.visits.set(node, visit);
    open.push(visit);
    return visit;
  }
}

function absorb<Node>(visit: Visit<Node>, successor: Visit<Node>): void {
  if (successor.isClosed) visit.digest = addDigests(visit.digest, successor.digest);
  else visit.earliest = Math.min(visit.earliest, successor.earliest);
}

function close<Node>(open: Visit<Node>[], start: number): void {
  let sum = 0;
  for (let place = start; place < open.length; place++) sum = addDigests(sum, open[place]!.digest);
  const digest = digestOfNumber(sum);
  while (open.length > start) {
    const member = open.pop()!;
    member.digest = digest;
    member.isClosed = true;
  }
}
