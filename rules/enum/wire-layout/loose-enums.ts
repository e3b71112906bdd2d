/** Which enum members have a size that nothing pins. */
import {
  type CType,
  type EnumDeclaration,
  type EnumType,
  everyItemOf,
  type Expression,
  type Field,
  memoised,
  recordsWithin,
  type RuleContext,
  storedElement,
  type TokenRange,
  type TopLevelItem,
  type TypedUnit,
  withoutConversions,
} from "../../../src/check/rule-api.js";
import { forcesWidth, sizesOn, valueBits } from "../enums.js";

/** The member's enum type, or that of its elements, if the compiler is free to choose its size. */
export function looseEnumOf(field: Field, { allTargets }: RuleContext): EnumType | undefined {
  const type = storedElement(field.type);
  if (type.kind !== "enum" || field.widthBits !== undefined) return undefined;
  const { declaration } = type;
  const isSized = declaration.hasFixedType || declaration.attributes.some(({ name }) => name !== "aligned");
  if (isSized || !declaration.underlying || isPinnedByValues(declaration, allTargets)) return undefined;
  const keys = [keyOf(declaration.at), keyOf(field.at)];
  return allTargets.every((unit) => keys.some((key) => assertedSizes(unit).has(key))) ? undefined : type;
}

/** Values past 16 bits leave a compiler no choice. A smaller sentinel pins the size only where enums are short. */
function isPinnedByValues(declaration: EnumDeclaration, units: readonly TypedUnit[]): boolean {
  const bits = valueBits(declaration) ?? 0;
  if (bits > 16) return true;
  return (
    declaration.enumerators.some(forcesWidth) &&
    sizesOn(units, declaration).every((size) => size === Math.ceil(bits / 8))
  );
}

/** The same for a declaration on every target. */
function keyOf({ tokens, first }: TokenRange): string {
  const { file, start, text } = tokens[first]!;
  return `${file.path}:${start}:${text}`;
}

const mayAssertSize = memoised(({ tokens }: TopLevelItem): boolean => {
  const has = (...texts: string[]): boolean => tokens.some(({ text }) => texts.includes(text));
  return has("sizeof") && has("_Static_assert", "static_assert", "typedef", "extern");
});

/** The enums, and the members of records, whose size a static assertion states and finds true. */
const assertedSizes = memoised((unit: TypedUnit): ReadonlySet<string> => {
  const assertions = everyItemOf(unit).flatMap((item, index) =>
    mayAssertSize(item) ? unit.typedItem(index).nodes : [],
  );
  const types = assertions.flatMap((node) =>
    node.kind === "staticAssertion" && node.condition.value ? sizesStatedBy(node.condition) : [],
  );
  return new Set(
    types.map(storedElement).flatMap((type) => {
      if (type.kind === "enum") return keyOf(type.declaration.at);
      const records = type.kind === "record" ? recordsWithin(type.declaration) : [];
      return records.flatMap(({ definition }) => definition?.fields.map((field) => keyOf(field.at)) ?? []);
    }),
  );
});

function sizesStatedBy(expression: Expression, isEquated = false): CType[] {
  const node = withoutConversions(expression);
  if (node.kind === "sizeof") return isEquated ? [node.operandType] : [];
  if (node.kind === "unary") return sizesStatedBy(node.operand, isEquated);
  if (node.kind === "conditional") return sizesStatedBy(node.condition);
  if (node.kind !== "comparison" && node.kind !== "logical" && node.kind !== "arithmetic") return [];
  const equates = node.kind === "comparison" ? node.operator === "==" : isEquated;
  return [node.left, node.right].flatMap((side) => sizesStatedBy(side, equates));
}
