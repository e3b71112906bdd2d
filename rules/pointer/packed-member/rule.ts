import { defineRule, type RuleContext } from "../../../src/engine/rule.js";
import { functionAround, partPickedFrom, withContainers } from "../../../src/flow/expressions.js";
import { alignmentOf } from "../../../src/flow/offsets.js";
import { spell } from "../../../src/semantics/spelling.js";
import type { AddressOf, Decay, Expression, Member } from "../../../src/semantics/tree.js";
import { innermostElement, pointeeOf } from "../../../src/semantics/type-queries.js";
import type { CType } from "../../../src/semantics/types.js";

export default defineRule({
  id: "pointer/packed-member",
  level: "warning",
  summary: "The address of an under-aligned member of a packed struct is used as an ordinary pointer.",
  create(context) {
    const alignOf = (type: CType | undefined): number =>
      (type && context.layoutOf(innermostElement(type))?.alignBytes) ?? 1;

    function check(address: AddressOf | Decay): void {
      const { operand } = address;
      if (operand.kind === "variable" || partPickedFrom(operand)) return;
      const packed = withContainers(operand).find((part) => isUnderAligned(context, part, alignOf(part.type)));
      const pointee = packed && pointeeKeptFrom(address);
      const neededBytes = Math.min(alignOf(pointee), alignOf(operand.type));
      if (!packed || neededBytes === 1) return;
      const alignments = context.flow
        .originsOf(address)
        .map((origin) => (origin.address ? alignmentOf(origin.address) : 1));
      const alignBytes = Math.min(...alignments);
      if (alignBytes >= neededBytes || context.flow.isAlignmentTested(address)) return;

      const { field } = packed as Member;
      context.report({
        at: address,
        message: `A pointer to ${context.quote(operand)} forgets that the struct is packed, so an access through it may be misaligned`,
        where: `${spell(pointee!)} needs an alignment of ${alignOf(pointee)} and the member is only sure of ${alignBytes}`,
        help: "Copy the member to a local variable and back, or pass the address as `void *` and use `memcpy`.",
        related: [{ at: field.at, message: "The member is packed" }],
      });
    }
    return { addressOf: check, decay: check };
  },
});

function isUnderAligned({ recordLayoutOf }: RuleContext, part: Expression, naturalBytes: number): boolean {
  if (part.kind !== "member" || naturalBytes === 1) return false;
  return (recordLayoutOf(part.field.parent)?.fields.get(part.field)?.alignBytes ?? Infinity) < naturalBytes;
}

/** What the pointer points to by the time it is stored, passed or followed. Undefined if it is only looked at. */
function pointeeKeptFrom(pointer: Expression): CType | undefined {
  const { parent } = pointer;
  const pointee = pointeeOf(pointer.type);
  switch (parent?.kind) {
    case "conversion":
    case "arithmetic":
    case "conditional":
    case "comma":
      return parent.type.kind === "pointer" ? pointeeKeptFrom(parent) : undefined;
    case "call": {
      const signature = parent.function?.type ?? pointeeOf(parent.callee.type);
      const parameter =
        signature?.kind === "function" ? signature.parameters[parent.arguments.indexOf(pointer)] : undefined;
      // GCC binds a `const` reference to an aligned copy.
      const isCopied = pointer.kind === "addressOf" && pointer.isImplicit && parameter && pointeeOf(parameter)?.isConst;
      return (parameter?.kind === "pointer" && !isCopied) || parent.name?.endsWith("scanf")
        ? pointeeOf(parameter ?? pointer.type)
        : undefined;
    }
    case "dereference":
      return pointer.kind === "addressOf" ? undefined : pointee;
    case "assignment":
      return pointeeOf(parent.left.type);
    case "variableDefinition":
      return pointeeOf(parent.variable.type);
    case "return":
      return pointeeOf(functionAround(parent)?.declaration.type.returns ?? pointer.type);
    case "index":
    case "initializerList":
      return pointee;
    default:
      return undefined;
  }
}
