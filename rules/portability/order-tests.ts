/** Recognises the tests of byte order, in an `#if` and in code. */
import {
  bodyCalledBy,
  byteOrderMacros,
  childrenOf,
  type ConditionalGroup,
  type Expression,
  memoised,
  pointsToRawMemory,
  type PreprocessedUnit,
  type RuleContext,
  suggests,
  type Target,
  type TreeNode,
  withContainers,
} from "../../src/check/rule-api.js";
import { groupsAround, macrosDefinedIn, macrosTestedBy } from "../common/conditions.js";

const deepestHelper = 2;

/** For the `where` of a report. */
export function whichByteIsFirst({ byteOrder }: Target): string {
  return `the ${byteOrder === "big" ? "most" : "least"} significant byte comes first`;
}

/** With one order only, the code may well be written for it. */
export function hasBothOrders({ allTargets, target: own }: RuleContext): boolean {
  return allTargets.some(({ target }) => target.byteOrder !== own.byteOrder);
}

/** The group's `#if` tests a standard macro, one that is defined under such a test, or one that the build must supply. */
export function testsByteOrder(group: ConditionalGroup, { groups }: PreprocessedUnit): boolean {
  const derived = macrosChosenByOrder(groups);
  return testsOrderDirectly(group) || (derived.size > 0 && macrosTestedBy(group).some((macro) => derived.has(macro)));
}

const macrosChosenByOrder = memoised(
  (groups: readonly ConditionalGroup[]): ReadonlySet<string> =>
    new Set(groups.filter((group) => testsOrderDirectly(group) && !group.file.isBuiltIn).flatMap(macrosDefinedIn)),
);

const testsOrderDirectly = memoised(({ conditions }: ConditionalGroup): boolean =>
  conditions.some(
    ({ macros, undefinedMacros }) =>
      macros.some((name) => byteOrderMacros.has(name)) || undefinedMacros.some((name) => suggests(name, "byte order")),
  ),
);

/** The `#if` may stand around the code, or around a member or a macro that it uses, such as the index of the low byte. */
export function isChosenByByteOrder(node: Expression, { siteOf, preprocessed }: RuleContext): boolean {
  const spans = [
    siteOf(node).span,
    ...withContainers(node).flatMap((part) => (part.kind === "member" ? siteOf(part.field.at).span : [])),
    ...node.tokens.slice(node.first, node.last + 1).flatMap(({ expansion }) => expansion?.macro.definedAt ?? []),
  ];
  return spans.some((span) => groupsAround(span, preprocessed).some((group) => testsByteOrder(group, preprocessed)));
}

/** Whether a value may tell the byte order: it comes from a macro that does, or from a look at part of an integer. */
export function tellsByteOrder(node: TreeNode, context: RuleContext, depth = 0): boolean {
  if (!("type" in node)) return false;
  const follows = (next: TreeNode | undefined): boolean =>
    next !== undefined && depth < deepestHelper && tellsByteOrder(next, context, depth + 1);
  const children = childrenOf(node);
  if (children.length === 0) {
    const isUndeclared = node.kind === "opaque" && suggests(node.tokens[node.first]!.text, "byte order");
    if (isUndeclared || context.siteOf(node).macros.some(({ name }) => byteOrderMacros.has(name))) return true;
    if (node.value !== undefined) return isStandardEndian(node) || isChosenByByteOrder(node, context);
    return node.kind === "variable" && follows(node.variable.initializer);
  }
  if (node.kind === "call") {
    const body = bodyCalledBy(node);
    if (!body) return suggests(node.name ?? node.function?.name, "byte order");
    return body.nodes.some((each) => each.kind === "return" && follows(each.result));
  }
  return looksAtBytesOfPattern(node) || children.some((child) => tellsByteOrder(child, context, depth));
}

/** C++20's `std::endian`. */
function isStandardEndian(node: Expression): boolean {
  return node.type.kind === "enum" && node.type.declaration.name === "std::endian";
}

/** `*(char *)&one` or `probe.bytes[0]`, where the variable starts as a constant. */
function looksAtBytesOfPattern(node: Expression): boolean {
  const isBytePointer = node.kind === "conversion" && pointsToRawMemory(node.type) && node.operand.kind === "addressOf";
  const isUnionMember = node.kind === "member" && node.field.parent.keyword === "union";
  const object = isBytePointer ? node.operand.operand : isUnionMember ? node.object : undefined;
  const initializer =
    object?.kind === "variable"
      ? object.variable.initializer
      : object?.kind === "compoundLiteral" && object.initializer;
  return initializer ? isPattern(initializer) : false;
}

/** A constant other than zero, or a list of them. */
export function isPattern(value: Expression): boolean {
  return value.kind === "initializerList"
    ? value.elements.every((each) => isPattern(each.value))
    : Boolean(value.value);
}
