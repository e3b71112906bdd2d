/** A packed struct that is laid over bytes, whose members are read in the target's own order. */
import {
  type Expression,
  type Member,
  pointsToRawMemory,
  type RuleContext,
  withContainers,
  withoutImplicitConversions,
} from "../../../src/check/rule-api.js";
import { reportOnce } from "../../common/causes.js";
import { swapMacroAround } from "../byte-swaps.js";
import { isPacked } from "./members.js";

/**
 * The program never stores in the member, so its bytes come from elsewhere and are the same on every target. Nothing says
 * which order they have, so it is reported on the big-endian target, which is less likely to have been tried.
 */
export function checkOverlaidMember(context: RuleContext, member: Member, use: Expression): void {
  const { flow, target } = context;
  const { field } = member;
  if (target.byteOrder !== "big" || !isPacked(field) || member.type.isVolatile || !liesOverBytes(member, context))
    return;
  // A swap that is idle on this target leaves nothing but the macro that it was written as.
  if (context.siteOf(member).macros.some(({ isFunctionLike }) => isFunctionLike)) return;
  if (flow.valuesStoredIn(member).length > 0 || !flow.isReachable(use)) return;
  const accesses = flow.accessesThroughAny(member);
  if (!accesses || accesses.some(({ at, writes }) => writes || swapMacroAround(at))) return;
  reportOnce(context, "portability/wire-order", field.at, "It is used as a number here", {
    at: member,
    message: `\`${field.name}\` is read from a buffer with no swap, so it is one number on a little-endian target but another`,
    where: "the most significant byte comes first",
    help: "Convert it from the order that the format has, as with `ntohs` or `le16toh`.",
  });
}

function liesOverBytes(member: Member, { flow }: RuleContext): boolean {
  const whole = withContainers(member).find(({ kind }) => kind === "dereference");
  const isCastOfBytes = (source: Expression): boolean =>
    source.kind === "conversion" && pointsToRawMemory(withoutImplicitConversions(source.operand).type);
  return whole?.kind === "dereference" && flow.sourcesOf(whole.pointer).every(isCastOfBytes);
}
