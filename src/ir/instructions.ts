/**
 * The IR: a function as basic blocks of instructions in static single assignment (SSA) form. An instruction is also the
 * value that it makes, and it keeps the node of the typed tree that it came from, so that a finding can point at the source.
 *
 * Lowering leaves every variable in memory, behind `load` and `store`. `ssa.ts` then tells, for one location at a time
 * and only when asked, which value each load sees.
 */

import type { Case, Expression } from "../frontend/types/tree.js";
import type { CType, Field } from "../frontend/types/types.js";
import type { IrFunction } from "./ir-function.js";
import type { MemoryLocation } from "./locations.js";
import type { Definition } from "./ssa.js";

export type Opcode =
  /** An integer, in `constant`. */
  | "constant"
  /** What a local holds before anything is stored in it. */
  | "undefined"
  | "parameter"
  /** The address of what `node` names: a variable, a function, a literal or a temporary. */
  | "address"
  /** The address of a member of the record at `left`. */
  | "member"
  /** The pointer `left`, moved by `right` elements in the direction of `operator`. */
  | "offset"
  | "convert"
  | "unary"
  | "binary"
  | "compare"
  /** Reads the address `left`, which is left out for a plain variable. */
  | "load"
  /** Writes `left` to the address `right`, which is left out for a plain variable. Its value is what it wrote. */
  | "store"
  /** What a location holds where the function has not stored it: on entry, or after a call. */
  | "content"
  /** One of `operands`, by the predecessor that control came from. */
  | "phi"
  /** Calls `left`, or the function that `node` names, with `operands`. */
  | "call"
  | "new"
  /** Something that is not modelled, such as `va_arg` or `asm`. */
  | "opaque"
  | "return";

/** A place in the order of evaluation. */
export interface Point {
  readonly block: BasicBlock;
  /** Rises through the function. */
  readonly order: number;
}

const noInstructions: readonly Instruction[] = [];

/** One class for every opcode, since code that meets objects of one shape is several times faster. */
export class Instruction implements Point {
  operator: string | undefined;
  /** The value of an integer constant, or the address of a pointer that is made from one. */
  constant: bigint | undefined;
  /** What a load or a store accesses, where the function can name that the same way each time. */
  location: MemoryLocation | undefined;
  /** For the store of an initialiser's element: the members and indexes that lead to it from the address. */
  path: readonly (Field | bigint)[] | undefined;
  /** For a content, and for a location's phi: the definition that it is the value of. */
  definition: Definition | undefined;
  operands = noInstructions;
  users = noInstructions;

  constructor(
    readonly op: Opcode,
    /** Of its value. An address is a `void *`: the node has the type of the object. */
    readonly type: CType,
    /** For a load or a store, the lvalue. */
    readonly node: Expression,
    readonly block: BasicBlock,
    readonly order: number,
    readonly left?: Instruction,
    readonly right?: Instruction,
  ) {
    if (left) left.users = appended(left.users, this);
    if (right && right !== left) right.users = appended(right.users, this);
  }

  withOperands(operands: readonly Instruction[]): this {
    this.operands = operands;
    for (const operand of operands) if (operand.users.at(-1) !== this) operand.users = appended(operand.users, this);
    return this;
  }

  get ir(): IrFunction {
    return this.block.ir;
  }
}

/** What is known on entering a block: how a condition came out, or which case a switch took. */
export type Branch =
  | { readonly kind: "test"; readonly value: Instruction; readonly condition: Expression; readonly holds: boolean }
  | {
      readonly kind: "case";
      readonly value: Instruction;
      readonly condition: Expression;
      readonly label: Case;
      readonly labels: readonly Case[];
    };

/** A stretch of points. */
export interface Extent {
  readonly start: number;
  end: number;
}

export interface LoopExtent extends Extent {
  readonly outer: LoopExtent | undefined;
}

const noBlocks: readonly BasicBlock[] = [];

export class BasicBlock {
  predecessors = noBlocks;
  successors = noBlocks;
  /** The orders of its first and its last point. */
  start = 0;
  end = 0;
  /** The innermost loop statement around it. */
  loop: LoopExtent | undefined;
  startsLoop = false;
  /** The body of the innermost lambda around it. */
  lambda: Extent | undefined;
  /** These are filled in by `findDominators`. In a block that is never reached the numbers stay -1. */
  dominator: BasicBlock | undefined;
  /** Its place in reverse postorder. */
  rank = -1;
  /** The numbers of the block and of its last descendant, in a preorder walk of the dominator tree. */
  preorder = -1;
  lastPreorder = -1;
  frontier = noBlocks;

  /** Its place among its function's blocks. */
  readonly id: number;

  /** A block with a branch is empty, and stands on the edge that the branch takes. */
  constructor(
    readonly ir: IrFunction,
    readonly branch?: Branch,
  ) {
    this.id = ir.blocks.push(this) - 1;
  }
}

/** Adds to a short list. Most hold one item or two, and `push` would make room for seventeen. */
export function appended<Item>(list: readonly Item[], item: Item): readonly Item[] {
  if (list.length === 0) return [item];
  if (list.length === 1) return [list[0]!, item];
  (list as Item[]).push(item);
  return list;
}

export function startOf(block: BasicBlock): Point {
  return { block, order: block.start };
}

export function endOf(block: BasicBlock): Point {
  return { block, order: block.end };
}

/** Undefined for `default`, and for a label whose value is unknown. */
export function caseMatches({ match, upTo }: Case, value: bigint): boolean | undefined {
  const [low, high] = [match?.value, (upTo ?? match)?.value];
  return low === undefined || high === undefined ? undefined : low <= value && value <= high;
}
