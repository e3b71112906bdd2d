/** Tells a struct that is packed for a format from one that is packed to save room, where no exit of its bytes is in sight. */
import {
  changesPointee,
  type Conversion,
  holdsPointer,
  type Member,
  type RecordDeclaration,
  type RuleContext,
  useOf,
  withConversions,
} from "../../../src/check/rule-api.js";

/** A struct that holds a pointer is packed only to save room. */
export function isPackedData(record: RecordDeclaration): boolean {
  const { definition } = record;
  return (definition?.isPacked === true || definition?.packBytes === 1) && !holdsPointer(record);
}

/** A pointer to it becomes another, or another becomes one, for more than to clear it. */
export function isReinterpreted(conversion: Conversion, { flow }: RuleContext): boolean {
  const { parent } = withConversions(conversion);
  return changesPointee(conversion) && !(parent?.kind === "call" && flow.transferOf(parent)?.effect === "fill");
}

/** A member that the program only reads, or only writes, has its other side outside. This gives the words for that. */
export function oneWayUse(member: Member, { flow }: RuleContext): string | undefined {
  const use = useOf(member);
  if (use?.reads && !use.writes && flow.valuesStoredIn(member).length === 0)
    return "It is read here, and nothing in the program stores it";
  if (use?.writes && !use.reads && flow.accessesThroughAny(member)?.every(({ reads }) => !reads))
    return "It is stored here, and nothing in the program reads it";
  return undefined;
}
