import { memoised } from "../base/memoised.js";
import { isRuledOutByConstant } from "../frontend/types/tree-queries.js";
import type { Expression, FunctionDefinition, TreeNode, Variable, VariableReference } from "../frontend/types/tree.js";
import type { TypedUnit } from "../frontend/types/typed-unit.js";
import { dominates, isReached } from "./dominance.js";
import { BasicBlock, type Instruction, type Point } from "./instructions.js";
import { Locations, MemoryLocation } from "./locations.js";
import { lowerBody } from "./lower-statements.js";
import { completeGraph } from "./shared-graphs.js";
import { type Definition, LocationSsa } from "./ssa.js";

/** One translation unit on one target. A function is lowered when a question first touches it. */
export class IrModule {
  private readonly functions = new Map<TreeNode, IrFunction>();

  constructor(readonly unit: TypedUnit) {}

  /** `root` is a function's definition, or a declaration at file scope. */
  lowered(root: TreeNode): IrFunction {
    let ir = this.functions.get(root);
    if (!ir) {
      this.functions.set(root, (ir = new IrFunction(root, this)));
      lowerBody(ir);
      completeGraph(ir);
    }
    return ir;
  }
}

const slotOf = memoised<TypedUnit, { module?: IrModule }>(() => ({}));

export function moduleOf(unit: TypedUnit): IrModule {
  return (slotOf(unit).module ??= new IrModule(unit));
}

/**
 * Lets a typed unit serve another program. All that the analysis has solved of a unit hangs on its module or on its IR,
 * and none of it on the typed tree.
 */
export function forgetModule(unit: TypedUnit): void {
  slotOf(unit).module = undefined;
}

export function irOf(definition: FunctionDefinition): IrFunction {
  return moduleOf(definition.unit).lowered(definition);
}

/** One function, or one initialiser at file scope. Lowering fills it in. */
export class IrFunction {
  readonly blocks: BasicBlock[] = [];
  readonly entry: BasicBlock = new BasicBlock(this);
  /** In the order of evaluation. */
  readonly instructions: Instruction[] = [];
  readonly parameters: Instruction[] = [];
  /** The blocks that stand on the edges of branches. */
  readonly branches: BasicBlock[] = [];
  /** Its own `return` instructions that have a value, and not a lambda's. */
  readonly returns: Instruction[] = [];
  /** Where it returns with no value. */
  readonly ends: Point[] = [];
  readonly locations = new Locations();
  /** The orders of the calls, and of the stores through pointers. */
  readonly calls: number[] = [];
  readonly indirectStores: number[] = [];
  hasLambda = false;
  hasLabel = false;
  /** By the nodes' slots. */
  private readonly nodes: TreeNode[] = [];
  private readonly values: Instruction[] = [];

  constructor(
    readonly root: TreeNode,
    readonly module: IrModule,
  ) {}

  get definition(): FunctionDefinition | undefined {
    return this.root.kind === "functionDefinition" ? this.root : undefined;
  }

  /** The places at which it can return. */
  get exits(): Point[] {
    return [...this.returns, ...this.ends].filter(({ block }) => isReached(block));
  }

  bind(node: Expression, instruction: Instruction): Instruction {
    node.slot = this.nodes.push(node) - 1;
    this.values.push(instruction);
    return instruction;
  }

  /** What a node was lowered to: its value, or for an lvalue that is not read, its address or the store to it. */
  valueOf(node: TreeNode): Instruction | undefined {
    return this.nodes[node.slot] === node ? this.values[node.slot] : undefined;
  }

  /** A constant's parts are not lowered, and have the point of the whole. Undefined in an operand that is not evaluated. */
  pointOf(node: TreeNode): Instruction | undefined {
    for (let part: TreeNode | undefined = node; part && "type" in part; part = part.parent) {
      const instruction = this.valueOf(part);
      if (instruction) return instruction;
      if (part.parent && isRuledOutByConstant(part, part.parent)) break;
    }
    return undefined;
  }

  parameterFor(variable: Variable): Instruction | undefined {
    return this.parameters[this.definition?.parameters.indexOf(variable) ?? -1];
  }

  ssaOf(location: MemoryLocation): LocationSsa {
    return (location.ssa ??= new LocationSsa(location, this));
  }

  /** Whether `later` can run after `earlier`, short of another turn of a loop around both. */
  mayFollow(earlier: Point, later: Point): boolean {
    if (earlier.order >= later.order) return false;
    if (dominates(earlier, later) && !this.hasLabel) return true;
    const pending = new Set([earlier.block]);
    for (const block of pending) {
      if (block === later.block) return true;
      for (const next of block.successors) {
        const repeatsBoth = next.startsLoop && next.start < earlier.order && later.order <= next.loop!.end;
        if (!repeatsBoth && next.start <= later.order) pending.add(next);
      }
    }
    return false;
  }
}

/** The SSA value that an instruction is a mere copy of: what a store wrote, or what a load sees. */
export function copiedValue(instruction: Instruction): Instruction {
  for (;;) {
    if (instruction.op === "store") instruction = instruction.left!;
    else if (instruction.op === "load" && instruction.location && isReached(instruction.block)) {
      instruction = instruction.ir.ssaOf(instruction.location).valueAt(instruction);
    } else return instruction;
  }
}

/** The definition that a parameter's value starts as. */
export function entryDefinitionOf({ ir, node }: Instruction): Definition {
  return ir.ssaOf(ir.locations.ofVariable((node as VariableReference).variable)).entry;
}
