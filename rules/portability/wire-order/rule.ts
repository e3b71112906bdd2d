import { type Assignment, defineRule, type Member, type RuleContext, useOf } from "../../../src/check/rule-api.js";
import { isChosenForOrder } from "../byte-order/idioms.js";
import { swapMacroAround } from "../byte-swaps.js";
import { isPlainNumber, useAsNumberOf } from "../number-uses.js";
import { hasBothOrders, whichByteIsFirst } from "../order-tests.js";
import { areShiftedBytes, checkAssembled, checkDiscardedSwap, checkSecondSwap, partsOf } from "./extra-swaps.js";
import { mayBeWireData, statedOrderOf, swapsOf } from "./members.js";
import { checkOverlaidMember } from "./overlays.js";

export default defineRule({
  id: "portability/wire-order",
  level: "warning",
  summary: "A value in wire order is used with no byte swap, or one in host order gets a swap too many.",
  create(context) {
    const comparesOrders = hasBothOrders(context);
    return {
      member: (member) => checkMember(context, member),
      call(call) {
        checkSecondSwap(context, call);
        checkDiscardedSwap(context, call);
        if (comparesOrders) checkAssembled(context, call);
      },
      ...(comparesOrders && {
        variable: (variable) => checkAssembled(context, variable),
        assignment: (store) => checkAssembledStore(context, store),
      }),
    };
  },
});

function checkMember(context: RuleContext, member: Member): void {
  const { field, type, parent } = member;
  if (type.kind !== "integer" || type.rank === "char" || field.widthBits !== undefined) return;
  const { quote, target } = context;
  const stated = statedOrderOf(field);
  if (stated ? stated === target.byteOrder : !mayBeWireData(member)) return;
  const bits = context.rangeOf(type)!.widthBits;
  const stored = parent?.kind === "assignment" && parent.left === member && !parent.operator ? parent.right : undefined;
  const isRead = useOf(member)?.writes === false;
  const use = stored ? isPlainNumber(stored, bits, context) && stored : isRead && useAsNumberOf(member, bits, context);
  if (!use || isChosenForOrder(use, context)) return;
  const swaps = stated ? [] : swapsOf(member, bits, context);
  if (!stated && swaps.length === 0)
    return !stored && hasBothOrders(context) ? checkOverlaidMember(context, member, use) : undefined;
  if (!context.flow.isReachable(use)) return;
  const reason = stated ? `is ${stated}-endian` : "is in wire order, going by the swaps elsewhere";
  context.report({
    at: member,
    message: `${quote(member)} ${reason}, but ${stored ? `is given ${quote(stored)}` : "is used as a number"} with no swap`,
    where: whichByteIsFirst(context.target),
    help: stored
      ? "Swap the constant, as with `htons`."
      : "Swap the value first, as with `ntohs`, or swap the constant that it meets.",
    related: [
      ...(use === member || stored ? [] : [{ at: use, message: "It is used here" }]),
      ...swaps.slice(0, mostSwapsShown).map((at) => ({ at, message: "This has a swap" })),
    ],
  });
}

/** Shifts make one number, which targets of the two orders store as different bytes. It is reported where a swap is missing. */
function checkAssembledStore(context: RuleContext, store: Assignment): void {
  const { left, right, operator } = store;
  const member = left.kind === "index" && left.pointer.kind === "decay" ? left.pointer.operand : left;
  const stated = member.kind === "member" ? statedOrderOf(member.field) : undefined;
  if (!stated || stated === context.target.byteOrder || (operator && operator !== "|")) return;
  if (!areShiftedBytes(partsOf(right)) || swapMacroAround(right)) return;
  if (isChosenForOrder(store, context) || !context.flow.isReachable(store)) return;
  context.report({
    at: store,
    message: `${context.quote(left)} is ${stated}-endian, but gets bytes that were shifted into place with no swap. They are stored in the reverse order`,
    where: whichByteIsFirst(context.target),
    help: "Shift each byte to its place in the number and then swap that, as with `htonl`. Or copy the bytes with `memcpy`.",
  });
}

const mostSwapsShown = 3;
