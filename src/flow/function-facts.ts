/** What one function does with each piece of storage, gathered in a single pass over it. */
import type { Arithmetic, Expression, FunctionDefinition, TreeNode } from "../semantics/tree.js";
import { addTo } from "../source/maps.js";
import type { Analysis } from "./analysis.js";
import { bodyCalledBy, containerOf, partPickedFrom, useOf, withoutConversions } from "./expressions.js";
import type { Storage, StorageAccess } from "./flow.js";
import { addOffsets, anyOffset } from "./offsets.js";
import type { OriginFinder } from "./origins.js";
import { offsetOfPart } from "./pointer-steps.js";

/** The accesses through pointers that can point into one storage only. */
export function accessesByStorage(
  analysis: Analysis,
  origins: OriginFinder,
  owner: FunctionDefinition,
): Map<Storage, StorageAccess[]> {
  const body = analysis.bodies.around(owner);
  const accesses = new Map<Storage, StorageAccess[]>();
  const wholes = owner.nodes
    .filter((node) => node.kind === "dereference" || node.kind === "index" || node.kind === "call")
    .filter((node) => !containerOf(node) && body.isReachable(node))
    .sort((left, right) => body.pointOf(left)!.order - body.pointOf(right)!.order);
  for (const whole of wholes) {
    if (whole.kind === "call") {
      const lent = whole.arguments.filter(({ type }) => type.kind === "pointer" && !type.pointee.isConst);
      const anywhere = { lvalue: whole, offset: anyOffset };
      for (const { storage } of lent.flatMap((argument) => origins.originsOf(argument))) {
        addTo(accesses, storage, { lvalue: whole, reads: false, writes: true, offset: anyOffset, whole: anywhere });
      }
      continue;
    }
    const [origin, other] = origins.originsOf(whole.pointer);
    if (!origin || other || origin.storage.kind === "unknown") continue;
    const start = addOffsets(origin.offset, offsetOfPart(analysis, whole));
    let lvalue: Expression = whole;
    let offset = start;
    for (let part = partPickedFrom(lvalue); part; part = partPickedFrom(part)) {
      [lvalue, offset] = [part, addOffsets(offset, offsetOfPart(analysis, part))];
    }
    const use = useOf(lvalue);
    if (use)
      addTo(accesses, origin.storage, {
        lvalue,
        reads: use.reads,
        writes: use.writes,
        offset,
        whole: { lvalue: whole, offset: start },
      });
  }
  return accesses;
}

/** The storage whose address the function masks, takes a remainder of, or hands to a helper that does. */
export function storagesTestedForAlignment(origins: OriginFinder, owner: FunctionDefinition, depth = 2): Set<Storage> {
  const tested = new Set<Storage>();
  const add = (address: Expression): void => {
    const inner = withoutConversions(address);
    // `(a | b) & 3` tests two addresses at once, and `-a & 3` measures the way to the next boundary.
    if (inner.kind === "arithmetic" && /^[|^-]$/.test(inner.operator)) [inner.left, inner.right].forEach(add);
    else if (inner.kind === "unary") add(inner.operand);
    else if (inner.value === undefined) origins.originsOf(inner).forEach(({ storage }) => tested.add(storage));
  };
  for (const node of owner.nodes) {
    if (isLowBitsTest(node)) add(node.left.value === undefined ? node.left : node.right);
    if (node.kind !== "call") continue;
    const callee = depth > 0 && node.type.kind !== "void" ? bodyCalledBy(node) : undefined;
    if (/align/i.test(node.function?.name ?? node.name ?? "")) node.arguments.forEach(add);
    else if (callee && callee.nodes.length < longestPredicate) {
      for (const storage of storagesTestedForAlignment(origins, callee, depth - 1)) {
        const argument = storage.kind === "parameter" && node.arguments[callee.parameters.indexOf(storage.variable)];
        if (argument) add(argument);
      }
    }
  }
  return tested;
}

/** In nodes. A helper that only tests an address is short. */
const longestPredicate = 80;

function isLowBitsTest(node: TreeNode): node is Arithmetic {
  if (node.kind !== "arithmetic" || (node.operator !== "&" && node.operator !== "%")) return false;
  // The mask may come from a header that we lack.
  return node.type.kind === "integer" || node.type.kind === "unknown";
}
