/** What one function does with each piece of storage. */

import { addTo } from "../../base/maps.js";
import { memoised } from "../../base/memoised.js";
import { useOf, withContainers, withConversions } from "../../frontend/types/tree-queries.js";
import type { Call, Dereference, Expression, Index } from "../../frontend/types/tree.js";
import { isReached } from "../../ir/dominance.js";
import type { Instruction } from "../../ir/instructions.js";
import { copiedValue, IrFunction } from "../../ir/ir-function.js";
import { suggests } from "../../models/hints.js";
import { type Analysis, bodyRunBy } from "../analysis.js";
import { calledName } from "../effects/library.js";
import type { Origin, Storage, StorageAccess } from "../flow.js";
import { settled, Unknown } from "../solver.js";
import { addOffsets, anyOffset } from "./offsets.js";
import { originsOf } from "./origins.js";
import { beforeConversions, canHoldAddress, stepOf } from "./steps.js";
import { parameterOrigin } from "./storages.js";

interface Touch {
  /** A load, a store, or a call that is lent the storage. */
  readonly at: Instruction;
  /** The object that the pointer itself points to: `*p` in `p->a.b`. */
  readonly whole: Expression;
  readonly origin: Origin;
}

/** The accesses through pointers that can point into one storage only. */
const touchesIn = memoised((ir: IrFunction, analysis: Analysis) => {
  const touches = new Map<Storage, Touch[]>();
  for (const at of ir.instructions) {
    const { op, node, path } = at;
    if (!isReached(at.block)) continue;
    if (op === "call") {
      (node as Call).arguments.forEach(({ type }, position) => {
        if (type.kind !== "pointer" || type.pointee.isConst) return;
        for (const origin of originsOf(analysis, at.operands[position]!))
          addTo(touches, origin.storage, { at, whole: node, origin });
      });
    }
    const whole = (op === "load" || (op === "store" && !path && !useOf(node)?.reads)) && withContainers(node).at(-1)!;
    const pointer =
      whole && (whole.kind === "dereference" || whole.kind === "index") ? ir.valueOf(whole.pointer) : undefined;
    const [origin, another] = pointer ? originsOf(analysis, pointer) : [];
    if (origin && !another && origin.storage.kind !== "unknown")
      addTo(touches, origin.storage, { at, whole: whole as Expression, origin });
  }
  return touches;
});

export function accessesTo(analysis: Analysis, ir: IrFunction, storage: Storage): StorageAccess[] {
  return (touchesIn(ir, analysis).get(storage) ?? []).map(({ at, whole, origin }) => {
    const { op, node } = at;
    if (op === "call")
      return {
        lvalue: node,
        reads: false,
        writes: true,
        offset: anyOffset,
        whole: { lvalue: node, offset: anyOffset },
      };
    const pointer = ir.valueOf((whole as Dereference | Index).pointer);
    let { offset } = origin;
    let start = offset;
    for (let step = (op === "load" ? at.left : at.right)!; step !== pointer && step.left; step = step.left) {
      const moved = stepOf(analysis, step);
      offset = addOffsets(offset, moved);
      if (step.node === whole) start = addOffsets(start, moved);
    }
    return { lvalue: node, ...useOf(node)!, offset, whole: { lvalue: whole, offset: start } };
  });
}

/** The storage whose alignment a function looks at. */
export interface AlignmentTests {
  /** It masks the address, takes a remainder of it, or hands it to a helper that does. */
  readonly seen: ReadonlySet<Storage>;
  /** The same, short of a mask that only rounds the address to make another pointer. */
  readonly read: ReadonlySet<Storage>;
  /** It hands the address to a function with no body whose name suggests as much. */
  readonly hinted: ReadonlySet<Storage>;
}

const noTests: AlignmentTests = { seen: new Set(), read: new Set(), hinted: new Set() };

export function alignmentTestsIn(analysis: Analysis, ir: IrFunction, depth = 2): AlignmentTests {
  const known = testsByDepth(ir);
  return analysis.solver.valueOf((known[depth] ??= settled(() => findTests(analysis, ir, depth), noTests)));
}

const testsByDepth = memoised<IrFunction, Unknown<AlignmentTests>[]>(() => []);

function findTests(analysis: Analysis, ir: IrFunction, depth: number): AlignmentTests {
  const tests = { seen: new Set<Storage>(), read: new Set<Storage>(), hinted: new Set<Storage>() };
  const add = (to: Set<Storage>, address: Instruction, steps = 0): void => {
    const value = beforeConversions(copiedValue(beforeConversions(address)));
    // `(a | b) & 3` tests two addresses at once, and `-a & 3` measures the way to the next boundary.
    const isMixed = value.op === "unary" || (value.op === "binary" && "|^-".includes(value.operator!));
    if (isMixed && steps < 8) [value.left, value.right].forEach((operand) => operand && add(to, operand, steps + 1));
    else if (value.constant === undefined) for (const { storage } of originsOf(analysis, value)) to.add(storage);
  };
  for (const instruction of ir.instructions) {
    const { op, operator, type, left, right, operands, node } = instruction;
    // The mask may come from a header that we lack.
    const isMasked =
      op === "binary" && (operator === "&" || operator === "%") && (type.kind === "integer" || type.kind === "unknown");
    if (isMasked) {
      const [address, mask] = left!.constant === undefined ? [left!, right!] : [right!, left!];
      const isRounding =
        operator === "&" && (mask.constant ?? 1n) % 2n === 0n && withConversions(node).type.kind === "pointer";
      add(tests.seen, address);
      if (!isRounding || withConversions(node).parent?.kind === "comparison") add(tests.read, address);
    }
    if (
      op !== "call" ||
      node.parent?.kind === "expressionStatement" ||
      !operands.some((operand) => canHoldAddress(operand))
    )
      continue;
    const callee = bodyRunBy(analysis, instruction);
    if (!callee && suggests(calledName(instruction.node as Call), "alignment test"))
      operands.forEach((operand) => add(tests.hinted, operand));
    if (!callee || depth === 0 || !isPredicate(callee)) continue;
    const { seen } = alignmentTestsIn(analysis, callee, depth - 1);
    callee.parameters.forEach((parameter, position) => {
      if (!operands[position] || !seen.has(parameterOrigin(parameter).storage)) return;
      // What a helper masks in an interpreter's value is its tag.
      const passed = beforeConversions(copiedValue(beforeConversions(operands[position])));
      if (passed.op === "parameter" && passed.type.kind !== "pointer") return;
      add(tests.seen, operands[position]);
      if (type.kind !== "pointer") add(tests.read, operands[position]);
    });
  }
  return tests;
}

/** It only works out a result, and stores nothing outside its own frame. */
const isPredicate = memoised(({ instructions }: IrFunction) =>
  instructions.every(({ op, location }) => op !== "store" || location?.isLocal),
);
