/**
 * A function has the same control-flow graph on nearly every target, whatever its types, and again in the next review.
 * So its dominators are found once, and kept with its tokens for each lowering that makes the same edges.
 */
import { entryOf } from "../base/maps.js";
import { memoised } from "../base/memoised.js";
import type { Token } from "../frontend/preprocess/token.js";
import { findDominators } from "./dominance.js";
import { appended, type BasicBlock } from "./instructions.js";
import type { IrFunction } from "./ir-function.js";

/** Blocks go by their ids. Each list of them ends in `none`. */
interface Graph {
  /** The successors of each block. */
  readonly edges: Int32Array;
  /** Of each block: its rank, its two preorder numbers, its dominator, and its frontier. */
  readonly dominance: Int32Array;
}

const none = -1;
/** Below this, finding the dominators costs no more than looking them up. */
const fewestBlocks = 12;

/** By the function's first token. A constant that differs between targets may cut an edge, and so give it a second graph. */
const graphsIn = memoised<readonly Token[], Map<number, Graph[]>>(() => new Map());

export function completeGraph({ root, entry, blocks }: IrFunction): void {
  if (blocks.length < fewestBlocks) return findDominators(entry);
  const graphs = entryOf(graphsIn(root.tokens), root.first, (): Graph[] => []);
  const known = graphs.find((graph) => hasEdgesOf(graph, blocks));
  if (known) return fillIn(blocks, known);
  findDominators(entry);
  graphs.splice(1, 1, graphOf(blocks));
}

function graphOf(blocks: readonly BasicBlock[]): Graph {
  const [edges, dominance]: [number[], number[]] = [[], []];
  for (const { successors, rank, preorder, lastPreorder, dominator, frontier } of blocks) {
    for (const { id } of successors) edges.push(id);
    edges.push(none);
    dominance.push(rank, preorder, lastPreorder, dominator?.id ?? none);
    for (const { id } of frontier) dominance.push(id);
    dominance.push(none);
  }
  return { edges: Int32Array.from(edges), dominance: Int32Array.from(dominance) };
}

function hasEdgesOf({ edges }: Graph, blocks: readonly BasicBlock[]): boolean {
  let at = 0;
  for (const { successors } of blocks) {
    for (const { id } of successors) if (edges[at++] !== id) return false;
    if (edges[at++] !== none) return false;
  }
  return at === edges.length;
}

function fillIn(blocks: readonly BasicBlock[], { dominance }: Graph): void {
  let at = 0;
  for (const block of blocks) {
    block.rank = dominance[at++]!;
    block.preorder = dominance[at++]!;
    block.lastPreorder = dominance[at++]!;
    const dominator = dominance[at++]!;
    if (dominator !== none) block.dominator = blocks[dominator];
    for (let id = dominance[at++]!; id !== none; id = dominance[at++]!)
      block.frontier = appended(block.frontier, blocks[id]!);
  }
}
