import fc from "fast-check";
import { expect, test } from "vitest";
import { BudgetSpent, type Lattice, Solver, Unknown } from "../../src/analysis/solver.js";
import { Basis, leavesOf, restOn, withBasis } from "../../src/base/basis.js";

const bits: Lattice<number> = { bottom: 0, join: (old, added) => old | added };

/** Each node's value is its own bit, and the values of the nodes that it has an edge to. */
function reachability(solver: Solver, edges: number[][]) {
  const unknowns: Unknown<number>[] = edges.map(
    (targets, node) =>
      new Unknown(bits, () =>
        targets.reduce((all, target) => all | solver.valueOf(unknowns[target]), 1 << (node % 30)),
      ),
  );
  return unknowns;
}

function searched(edges: number[][], start: number) {
  const seen = new Set([start]);
  for (const node of seen) for (const target of edges[node]) seen.add(target);
  return [...seen].reduce((all, node) => all | (1 << (node % 30)), 0);
}

const nodes = [...Array(12).keys()];
const graph = fc.array(fc.array(fc.nat(11), { maxLength: 3 }), { minLength: 12, maxLength: 12 });

test("finds the least solution of equations with cycles, in whatever order it is asked", () => {
  fc.assert(
    fc.property(graph, fc.shuffledSubarray(nodes, { minLength: 12 }), (edges, order) => {
      const solver = new Solver();
      const unknowns = reachability(solver, edges);
      expect(order.map((node) => solver.valueOf(unknowns[node]))).toEqual(order.map((node) => searched(edges, node)));
    }),
    { seed: 1 },
  );
});

test("a question that ran out of budget spoils no later answer", () => {
  fc.assert(
    fc.property(graph, fc.nat(15), (edges, steps) => {
      const solver = new Solver();
      const unknowns = reachability(solver, edges);
      solver.allow(steps);
      try {
        solver.valueOf(unknowns[0]);
      } catch (error) {
        expect(error).toBeInstanceOf(BudgetSpent);
      }
      solver.allow(Infinity);
      expect(unknowns.map((each) => solver.valueOf(each))).toEqual(nodes.map((node) => searched(edges, node)));
    }),
    { seed: 2 },
  );
});

test("solves a chain that is far longer than the stack is deep", () => {
  const solver = new Solver();
  const edges = Array.from({ length: 50_000 }, (_, node) => (node < 49_999 ? [node + 1] : []));
  expect(solver.valueOf(reachability(solver, edges)[0])).toBe(2 ** 30 - 1);
});

test("evaluates only what a question needs, and only once", () => {
  const solver = new Solver();
  const unknowns = reachability(solver, [[1], [], [0]]);
  solver.allow(2);
  expect([solver.valueOf(unknowns[0]), solver.valueOf(unknowns[0]), solver.valueOf(unknowns[1])]).toEqual([3, 3, 2]);
  expect(() => solver.valueOf(unknowns[2])).toThrow(BudgetSpent);
});

test("an answer rests on all that any unknown which it leads to has looked up, whoever solved that first", () => {
  fc.assert(
    fc.property(graph, fc.subarray(nodes), fc.shuffledSubarray(nodes, { minLength: 12 }), (edges, looking, order) => {
      const solver = new Solver();
      const leaves = nodes.map(() => new Basis());
      const unknowns = edges.map(
        (targets, node) =>
          new Unknown(bits, () => {
            for (const target of targets) solver.valueOf(unknowns[target]);
            if (looking.includes(node)) restOn(leaves[node]);
            return 0;
          }),
      );
      for (const node of order) {
        const found = leavesOf(withBasis(() => solver.valueOf(unknowns[node])).basis);
        const expected = looking.filter((each) => searched(edges, node) & (1 << each));
        expect(found.map((leaf) => leaves.indexOf(leaf)).sort((a, b) => a - b)).toEqual(expected);
      }
    }),
    { seed: 3, numRuns: 300 },
  );
});
