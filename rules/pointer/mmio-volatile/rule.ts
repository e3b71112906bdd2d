import type { RuleContext } from "../../../src/engine/rule.js";
import { defineRule, type FixCandidate, insertBefore } from "../../../src/engine/rule.js";
import {
  functionAround,
  lastPartOf,
  useOf,
  withContainers,
  withConversions,
  withoutConversions,
} from "../../../src/flow/expressions.js";
import type { Access, Origin, View } from "../../../src/flow/flow.js";
import { spell } from "../../../src/semantics/spelling.js";
import type { Call, Conversion, Expression, TreeNode } from "../../../src/semantics/tree.js";
import {
  innermostElement,
  isByte,
  isFunctionPointer,
  isSameType,
  pointeeOf,
} from "../../../src/semantics/type-queries.js";
import { accessPlaces, callPlaces, verbOf } from "../../common/evidence.js";

export default defineRule({
  id: "pointer/mmio-volatile",
  level: "warning",
  summary: "A fixed address is accessed through a type that is not volatile.",
  create(context) {
    const { flow } = context;

    /** Casting `volatile` away gives the memory no new type, so the flow analysis has no view for it. */
    function viewsAt(node: Conversion | Call): readonly View[] {
      const [from, type] = node.kind === "conversion" ? [pointeeOf(node.operand.type), pointeeOf(node.type)] : [];
      if (node.kind === "call" || !from?.isVolatile || !type || type.isVolatile || !isSameType(from, type))
        return flow.viewsAt(node);
      const accesses = flow.accessesOf(node).filter(({ cast }) => !cast);
      return [{ cast: node, type, origins: flow.originsOf(node), accesses, calls: [] }];
    }

    function check(node: Conversion | Call): void {
      for (const view of viewsAt(node)) {
        if (view.type.isVolatile || view.origins.length === 0 || !view.origins.every(isFixed)) continue;
        const access = view.accesses.find(isUnprotected);
        if (!access || isInMemory(view, context) || isScan(view)) continue;
        context.report({
          at: view.cast,
          message:
            `A fixed address is ${verbOf(access)} as ${spell(access.type)}, which is not volatile, so the compiler may ` +
            (access.writes ? "merge, move or drop the store" : "read it once and keep the value"),
          help: "Make the pointee `volatile` if this is a register, or `const` if it is memory that never changes.",
          related: [...callPlaces(view.calls), ...accessPlaces(access)],
          fixes: () => fixesFor(view),
        });
      }
    }
    return context.target.bareMetal ? { pointerConversion: check, call: check } : {};
  },
});

function isFixed({ storage }: Origin): boolean {
  return storage.kind === "fixed";
}

/**
 * The first 64 KB of a 32-bit address space hold vectors and code, and no registers. Cortex-M keeps all of its first
 * 512 MB for flash and ROM, where the serial number and the calibration values lie too, and the next 512 MB for RAM.
 * A store to flash programs it, and a loop that waits on memory needs `volatile` as much as one that waits on a register.
 */
function isInMemory({ origins, accesses }: View, { target }: RuleContext): boolean {
  const isCortexM = ["77", "'M'"].includes(target.macros.__ARM_ARCH_PROFILE ?? "");
  const lieIn = (start: bigint, end: bigint): boolean =>
    origins.every(({ storage }) => storage.kind === "fixed" && start <= storage.address && storage.address < end);
  if (target.pointer.sizeBytes < 4 || accesses.some(isPolled)) return false;
  if (isCortexM && lieIn(0x2000_0000n, 0x4000_0000n)) return true;
  return lieIn(0n, isCortexM ? 0x2000_0000n : 0x1_0000n) && !accesses.some(({ writes }) => writes);
}

function isPolled({ at, offset }: Access): boolean {
  let node: TreeNode = at;
  while (node.parent && "type" in node.parent) node = node.parent;
  return offset.strideBytes === 0 && node.parent?.kind === "loop";
}

/** A loop that steps a variable through a range of addresses and reads each once, as a checksum over memory does. */
function isScan({ cast, origins, accesses }: View): boolean {
  const isStepped = cast.operand.kind === "variable" && origins.every(({ offset }) => offset.strideBytes !== 0);
  return isStepped && accesses.length === 1 && !accesses[0]!.writes;
}

function isUnprotected({ at, by, type }: Access): boolean {
  if (by !== "lvalue" || type.kind === "unknown" || type.kind === "function") return false;
  if ((isByte(type) && isStepThroughBuffer(at)) || isEntryPoint(at)) return false;
  const types = withContainers(at).map((part) => innermostElement(part.type));
  return (
    !types.some(({ isVolatile, isConst, isAtomic }) => isVolatile || isConst || isAtomic) && type.kind !== "record"
  );
}

/** What is read and then called comes from a table in ROM, or from the vectors of another image. */
function isEntryPoint(at: Expression): boolean {
  return useOf(at)?.writes === false && isFunctionPointer(withConversions(at).type);
}

/** `*next++`, or `bytes[i]` where the innermost loop steps `i`, goes through a buffer and touches each byte once. */
function isStepThroughBuffer(at: Expression): boolean {
  if (at.kind === "dereference") return at.pointer.kind === "increment";
  const index = at.kind === "index" ? withoutConversions(at.index) : undefined;
  if (index?.kind !== "variable") return index?.kind === "increment";
  let loop = at.parent;
  while (loop && loop.kind !== "loop") loop = loop.parent;
  if (!loop) return false;
  const { first, last } = loop;
  const stepsIndex = (node: TreeNode): boolean => {
    const use = node.kind === "variable" && node.variable === index.variable ? useOf(node) : undefined;
    return use !== undefined && use.reads && use.writes && first <= node.first && node.last <= last;
  };
  return functionAround(at)?.nodes.some(stepsIndex) ?? false;
}

function fixesFor({ cast, type }: View): FixCandidate[] {
  const { typeAt, parent } = cast;
  // `volatile` in front would qualify the wrong level of a pointer to a pointer, or of a typedef for the pointer.
  if (!typeAt || type.kind === "pointer" || cast.type.typedef) return [];
  const title = "Make the pointee `volatile`";
  const edits = [insertBefore(typeAt, "volatile ")];
  if (parent?.kind === "dereference" || parent?.kind === "index") {
    // A reference or a pointer that is made from it would have to become volatile too.
    return useOf(lastPartOf(parent)) ? [{ title, safety: "safe", edits }] : [];
  }
  if (parent?.kind !== "variableDefinition" || parent.variable.type.typedef) return [];
  // The variable may be passed on, or share its declaration with others.
  const specifiers = parent.variable.typeAt;
  const isStored = /^(static|register|extern)$/.test(specifiers.tokens[specifiers.first]!.text);
  const afterStorageClass = { ...specifiers, first: specifiers.first + Number(isStored) };
  return [{ title, safety: "unsafe", edits: [insertBefore(afterStorageClass, "volatile "), ...edits] }];
}
