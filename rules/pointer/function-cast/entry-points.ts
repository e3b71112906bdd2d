/** Calls through an address that no function gave: a constant, or the address of data. The compilers take it as it is. */
import {
  type Conversion,
  type Expression,
  isFunctionPointer,
  type Origin,
  processorOf,
  type RuleContext,
  typedefsOf,
  withoutConversions,
} from "../../../src/check/rule-api.js";

/** Says whether it reported. */
export function checkEntryPoint(context: RuleContext, cast: Conversion): boolean {
  const { flow, target, report } = context;
  const { operand, type } = cast;
  if (cast.form === "implicit" || !isFunctionPointer(type) || isFunctionPointer(operand.type)) return false;
  if (operand.value === 0n && target.compiler === "clang" && isCalled(cast) && flow.isReachable(cast)) {
    report({
      at: cast,
      level: "error",
      message: "This call of address 0 is dropped, with the code around it",
      where: "Clang takes a call through a null pointer for unreachable",
      help: "Reset the chip through its watchdog or its reset register, or call through a `volatile` pointer.",
    });
    return true;
  }
  if (!processorOf(target).needsThumbBit || isNonSecureCall(cast)) return false;
  // A pointer that starts as null is most likely given a function before it is called.
  const call = (operand.value === 0n ? [cast] : flow.copiesOf(cast)).find(isCalled);
  if (!call || !isEven(operand, context) || !flow.isReachable(call)) return false;
  report({
    at: cast,
    extent: cast,
    level: "error",
    message: `A call through the even address ${context.quote(withoutConversions(operand))} causes a hard fault`,
    where: "the lowest bit of a function's address must be set, to choose Thumb code",
    help: "Add 1 to the address. To start another image, call the address that the second word of its vector table holds.",
    related: [{ at: call, message: "It is called here" }],
  });
  return true;
}

export function isCalled(pointer: Expression): boolean {
  const { parent } = pointer;
  if (parent?.kind === "dereference" || parent?.kind === "decay") return isCalled(parent);
  return parent?.kind === "call" && parent.callee === pointer;
}

function isEven(address: Expression, { flow }: RuleContext): boolean {
  if (address.value !== undefined) return address.value % 2n === 0n;
  const isEvenData = ({ storage, address: bits }: Origin): boolean =>
    ["variable", "allocation"].includes(storage.kind) && bits?.bytes === 0 && bits.strideBytes % 2 === 0;
  // What a member or a callee gives may have been set apart from the origins that are known.
  const isWrittenOut = flow.sourcesOf(withoutConversions(address)).every((source) => {
    const { kind } = withoutConversions(source);
    return kind === "decay" || kind === "addressOf";
  });
  const origins = isWrittenOut ? flow.originsOf(address) : [];
  return origins.length > 0 && origins.every(isEvenData);
}

/** With TrustZone, the clear bit asks for the non-secure state. */
function isNonSecureCall({ type, typeAt }: Conversion): boolean {
  const names = [type, ...(type.kind === "pointer" ? [type.pointee] : [])].flatMap((each) => typedefsOf(each));
  const spelled = typeAt?.tokens.slice(typeAt.first, typeAt.last + 1) ?? [];
  return [spelled, ...names.map(({ at }) => at.tokens)].flat().some(({ text }) => text.includes("cmse_nonsecure_call"));
}
