import {
  type AddressOf,
  alignmentOf,
  byteMapOf,
  type CType,
  type Decay,
  defineRule,
  type Expression,
  functionAround,
  innermostElement,
  type Member,
  memberAround,
  partPickedFrom,
  pointeeOf,
  processorOf,
  type RuleContext,
  spell,
} from "../../../src/check/rule-api.js";
import { alignmentNeededBy, alignmentNeededFor, alignmentOfPair } from "../misaligned/requirements.js";

export default defineRule({
  id: "pointer/packed-member",
  level: "warning",
  summary: "The address of an under-aligned member of a packed struct is used as an ordinary pointer.",
  create(context) {
    const packsAll = context.target.packsStructs || context.target.packBytes !== undefined;
    const alignOf = (type: CType | undefined): number =>
      (type && context.layoutOf(innermostElement(type))?.alignBytes) ?? 1;

    function isUnderAligned({ field, type }: Member): boolean {
      const { definition } = field.parent;
      const mayBePacked = field.isPacked || definition?.isPacked || definition?.packBytes !== undefined || packsAll;
      return (
        mayBePacked && (context.recordLayoutOf(field.parent)?.fields.get(field)?.alignBytes ?? Infinity) < alignOf(type)
      );
    }

    function check(address: AddressOf | Decay): void {
      const { operand } = address;
      if (operand.kind === "variable" || partPickedFrom(operand)) return;
      const packed = memberAround(operand, isUnderAligned);
      const pointee = packed && pointeeKeptFrom(address);
      const neededBytes = Math.min(alignOf(pointee), alignOf(operand.type));
      if (!packed || neededBytes === 1) return;
      const alignments = context.flow
        .originsOf(address)
        .map((origin) => (origin.address ? alignmentOf(origin.address) : 1));
      const alignBytes = Math.min(...alignments);
      if (alignBytes >= neededBytes || context.flow.isAlignmentTested(address)) return;

      const { field } = packed;
      const isEnough = alignBytes >= (processorOf(context.target).strictestAlignBytes ?? Infinity);
      const mayTrap = !isEnough && mayTrapThrough(context, address, pointee!);
      context.report({
        at: address,
        level: mayTrap ? "warning" : "note",
        message:
          `A pointer to ${context.quote(operand)} forgets that the struct is packed, so an access through it may be misaligned` +
          (mayTrap ? "" : ", which the processor forgives"),
        where: `${spell(pointee!)} needs an alignment of ${alignOf(pointee)} and the member is only sure of ${alignBytes}`,
        help: "Copy the member to a local variable and back, or pass the address as `void *` and use `memcpy`.",
        related: [{ at: field.at, message: "The member is packed" }],
        byteMaps: byteMapOf(field.parent, context, [field]),
      });
    }
    return { addressOf: check, decay: check };
  },
});

/** A core that forgives single words traps only where several are moved at once, or by code that we cannot see. */
function mayTrapThrough(context: RuleContext, address: Expression, pointee: CType): boolean {
  const { flow, target, layoutOf } = context;
  if (target.unalignedAccess !== "traps-wide") return target.unalignedAccess !== "tolerated";
  const accesses = flow.accessesOf(address);
  const isSeveralWords = pointee.kind === "record" && (layoutOf(pointee)?.sizeBytes ?? 0) >= 8;
  const isUnseen = accesses.length === 0 || accesses.some(({ by }) => by === "unseen");
  return (
    (isUnseen && (isSeveralWords || alignmentNeededFor(context, pointee) > 1)) ||
    accesses.some((access) => alignmentNeededBy(context, access) > 1 || alignmentOfPair(context, access, accesses) > 1)
  );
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
