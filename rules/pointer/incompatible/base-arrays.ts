/** An array of a class converts to a pointer to its base without a word from the compiler, and is then walked in the base's steps. */
import {
  type Access,
  type Conversion,
  type CType,
  derivesFrom,
  isSameType,
  type RuleContext,
  spell,
  unqualified,
  withContainers,
} from "../../../src/check/rule-api.js";
import { accessPlaces } from "../../common/evidence.js";

export function checkArrayAsBase(context: RuleContext, conversion: Conversion, derived: CType, base: CType): void {
  const { flow, layoutOf } = context;
  if (conversion.operand.kind !== "decay" || derived.kind !== "record" || base.kind !== "record") return;
  if (!derivesFrom(derived.declaration, base.declaration)) return;
  const step = layoutOf(base);
  // Many a derived class has no known layout. Members that are smaller than the base's alignment may lie in its padding.
  const added = derived.declaration.definition?.fields.map(({ type }) => layoutOf(type)?.sizeBytes ?? 0) ?? [];
  if (!step || added.reduce((sum, bytes) => sum + bytes, 0) < step.alignBytes || !flow.isReachable(conversion)) return;
  const stepBytes = step.sizeBytes;
  const isOfLaterElement = ({ at, by, cast, offset }: Access): boolean => {
    const parts = by === "lvalue" && !cast ? withContainers(at) : [];
    const isOfBase = parts.length > 0 && isSameType(parts.at(-1)!.type, base);
    const isWalk = offset.strideBytes === stepBytes && !parts.some(({ type }) => type.kind === "array");
    return isOfBase && (isWalk || (offset.strideBytes === 0 && offset.bytes >= stepBytes));
  };
  const access = flow.accessesOf(conversion).find(isOfLaterElement);
  if (!access) return;
  context.report({
    at: conversion,
    message: `${context.quote(conversion.operand)} is walked as an array of ${spell(unqualified(base))}, so each element after the first is sought in the wrong place`,
    where: `the steps have ${stepBytes} bytes and ${spell(unqualified(derived))} has more`,
    help: "Pass an array of pointers to the base, or make the function a template.",
    related: accessPlaces(access),
  });
}
