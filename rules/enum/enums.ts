/** What the enum rules ask about an enum's declaration. */
import {
  bitsToHold,
  childrenOf,
  chooseEnumLayout,
  type EnumDeclaration,
  type Enumerator,
  enumeratorBounds,
  everyItemOf,
  spell,
  type TopLevelItem,
  type TreeNode,
  type TypedUnit,
  withConversions,
} from "../../src/check/rule-api.js";

export function spellEnum(declaration: EnumDeclaration): string {
  return spell({ kind: "enum", declaration });
}

export function bytes(count: number): string {
  return count === 1 ? "1 byte" : `${count} bytes`;
}

export function isPacked({ attributes }: EnumDeclaration): boolean {
  return attributes.some(({ name }) => name === "packed");
}

export function hasNegativeEnumerator({ enumerators }: EnumDeclaration): boolean {
  return enumerators.some(({ value }) => value !== undefined && value < 0n);
}

/** The bits that its enumerators need. Undefined when a value is unknown. */
export function valueBits(declaration: EnumDeclaration): number | undefined {
  const bounds = enumeratorBounds(declaration);
  return bounds && bitsToHold(bounds.min, bounds.max);
}

/** The size that an enum with these values has on each of the units' targets. */
export function sizesOn(units: readonly TypedUnit[], declaration: EnumDeclaration): number[] {
  const bounds = enumeratorBounds(declaration);
  if (!bounds) return [];
  const { attributes, hasFixedType, underlying } = declaration;
  const shape = { ...bounds, attributes, fixedType: hasFixedType ? underlying : undefined };
  return units.flatMap(
    ({ target, language, layouts }) =>
      layouts.layoutOf(chooseEnumLayout(target, language, shape).underlying)?.sizeBytes ?? [],
  );
}

/** An enumerator that makes its enum wider than a byte by being the limit of an integer type, as `0x7FFFFFFF` is. */
export function forcesWidth({ value }: Enumerator): boolean {
  return [15n, 16n, 31n, 32n, 63n].some((bits) => value === (1n << bits) - 1n || value === -(1n << bits));
}

/** The enumerators, less those at the end that only force a width. */
export function withoutWidthForcers({ enumerators }: EnumDeclaration): readonly Enumerator[] {
  return enumerators.slice(0, Math.max(1, enumerators.findLastIndex((each) => !forcesWidth(each)) + 1));
}

/** The last enumerator, if it is one more than all the others, as their count would be. It may as well be a value. */
export function possibleCountOf(declaration: EnumDeclaration): Enumerator | undefined {
  const listed = withoutWidthForcers(declaration);
  const values = listed.flatMap(({ value }) => value ?? []);
  const largest = values.reduce((a, b) => (a > b ? a : b), 0n);
  // An alias may follow it, as in `LAST = COUNT - 1`.
  const position = listed.findIndex(({ value }) => value === largest);
  const isAlias = ({ initializer }: Enumerator): boolean => initializer !== undefined && namesEnumerator(initializer);
  const isLast = listed.slice(position + 1).every(isAlias);
  return position > 0 && isLast && values.includes(largest - 1n) ? listed[position] : undefined;
}

function namesEnumerator(node: TreeNode): boolean {
  return node.kind === "enumerator" || childrenOf(node).some(namesEnumerator);
}

/**
 * How the file that defines an enumerator uses it: as a `bound`, which sizes an array or stands to the right of `<`, or as
 * a `value`, which is stored, passed or returned. Only that file is read, since it is the same in every unit.
 */
export function roleOf(enumerator: Enumerator, unit: TypedUnit): "bound" | "value" | undefined {
  const { name, at } = enumerator;
  const items = everyItemOf(unit);
  const file = items.find(({ tokens }) => tokens === at.tokens)?.file;
  const nodes = items.flatMap((item, index) =>
    item.file === file && item.tokens.some(({ text }) => text === name) ? unit.typedItem(index).nodes : [],
  );
  const uses = nodes.flatMap((node) => (node.kind === "enumerator" && node.enumerator === enumerator ? node : []));
  // The tree has no node for a plain length, as in `int readings[SENSORS]`.
  const sizesArray = ({ tokens }: TopLevelItem): boolean =>
    tokens.some(
      ({ text }, first) =>
        text === name &&
        tokens[first - 1]?.text === "[" &&
        !["{", ","].includes(tokens[first - 2]?.text ?? "") &&
        !uses.some((use) => use.tokens === tokens && use.first === first),
    );
  const roles = uses.map(withConversions).map((use) => {
    const { parent } = use;
    if (parent?.kind === "comparison") return parent.right === use && /^(<|>=)$/.test(parent.operator) && "bound";
    const isKept = ["assignment", "variableDefinition", "return", "call"].includes(parent?.kind ?? "");
    return isKept && use.type.kind === "enum" && "value";
  });
  if (roles.includes("value")) return "value";
  return roles.includes("bound") || items.some((item) => item.file === file && sizesArray(item)) ? "bound" : undefined;
}
