/** A `void *` member in which each driver keeps its own state. The analysis knows what the program stores there, but not in which record. */
import {
  type Expression,
  isSameType,
  isVoidPointer,
  type Origin,
  pointeeOf,
  type RuleContext,
  type View,
  withContainers,
  withConversions,
  withoutConversions,
} from "../../src/check/rule-api.js";

/**
 * The object was stored for the code of another file, which takes it as its own type. No caller in sight brings that record to this
 * file, and nothing here takes the member for that type: so this is a driver that the program does not set up.
 */
export function isMeantForAnotherFile(context: RuleContext, { cast, calls }: View, origin: Origin): boolean {
  const { flow, placeOf } = context;
  const stated = origin.object?.lvalue.type ?? origin.storage.type;
  if (!stated || calls.length > 0 || !origin.route.some(({ kind }) => kind === "stored")) return false;
  const [slot, another] = flow.sourcesOf(withoutConversions(cast));
  if (another || slot?.kind !== "member" || !isVoidPointer(slot.type)) return false;
  const record = withContainers(slot).at(-1)!;
  if (record.kind !== "dereference" || !flow.originsOf(record.pointer).every((each) => isFromOutside(context, each)))
    return false;
  const takesAsStored = (use: Expression): boolean =>
    isSameType(pointeeOf(withConversions(use).type) ?? use.type, stated);
  const [stored] = flow.valuesStoredIn(slot);
  const owners = (stored && flow.usesOfMemberGiven(stored)?.filter(takesAsStored)) ?? [];
  return owners.length > 0 && owners.every((use) => placeOf(use)?.path !== placeOf(cast)?.path);
}

function isFromOutside(context: RuleContext, origin: Origin, depth = 3): boolean {
  if (origin.storage.kind !== "parameter" || depth === 0) return false;
  return context.flow.originsInCallers(origin).passed.every((each) => isFromOutside(context, each.origin, depth - 1));
}
