import { defineRule, type Member, type RuleContext, useOf } from "../../../src/check/rule-api.js";
import { isChosenForOrder } from "../byte-order/idioms.js";
import { isPlainNumber, useAsNumberOf } from "../number-uses.js";
import { hasBothOrders, whichByteIsFirst } from "../order-tests.js";
import { checkAssembled, checkDiscardedSwap, checkSecondSwap } from "./extra-swaps.js";
import { mayBeWireData, statedOrderOf, swapsOf } from "./members.js";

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
      ...(comparesOrders && { variable: (variable) => checkAssembled(context, variable) }),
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
  if ((!stated && swaps.length === 0) || !context.flow.isReachable(use)) return;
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

const mostSwapsShown = 3;
