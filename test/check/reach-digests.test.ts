import fc from "fast-check";
import { expect, test } from "vitest";
import { digestOfNumber } from "../../src/check/sharing/digests.js";
import { ReachDigests } from "../../src/check/sharing/reach-digests.js";

const size = 8;
const node = fc.nat(size - 1);
const description = fc.record({ weight: fc.nat(1000), successors: fc.array(node, { maxLength: 3 }) });
const graphs = fc.array(description, { minLength: size, maxLength: size });

function digestsOf(graph) {
  return new ReachDigests((at: number) => ({
    ownDigest: digestOfNumber(graph[at].weight * size + at),
    successors: graph[at].successors,
  }));
}

function leadsTo(graph, from, to) {
  const reached = new Set([from]);
  for (const at of reached) for (const next of graph[at].successors) reached.add(next);
  return reached.has(to);
}

test("a change gives a new digest to exactly the nodes that lead to it, whatever was asked before", () => {
  const edits = fc.array(fc.tuple(node, fc.array(node, { maxLength: 3 }), fc.array(node)), { maxLength: 12 });
  fc.assert(
    fc.property(graphs, edits, (start, steps) => {
      const graph = [...start];
      for (const [changed, successors, questions] of steps) {
        const before = graph.map((_, at) => digestsOf(graph).of(at));
        graph[changed] = { weight: graph[changed].weight + 1, successors };
        const asked = digestsOf(graph);
        for (const at of questions) {
          expect(asked.of(at)).toBe(digestsOf(graph).of(at));
          expect(asked.of(at) !== before[at]).toBe(leadsTo(graph, at, changed));
        }
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("a chain may be longer than the stack is deep", () => {
  const chainEndingIn = (last) =>
    new ReachDigests((at: number) => ({ ownDigest: at ? 0 : last, successors: at ? [at - 1] : [] })).of(100_000);
  expect(chainEndingIn(1)).not.toBe(chainEndingIn(2));
});
