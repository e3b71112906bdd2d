/** C compilers only warn of a dropped qualifier, and then go by what the object was declared as, or by the new type. */
import { type Conversion, type CType, isConstant, type RuleContext } from "../../../src/check/rule-api.js";
import { isHoistedFromLoop } from "../../common/busy-waits.js";
import { accessPlaces, declarationPlaces, nameOf } from "../../common/evidence.js";

export function checkDroppedQualifier(context: RuleContext, conversion: Conversion, from: CType, to: CType): void {
  const { flow, quote, report } = context;
  const [dropsConst, dropsVolatile] = [from.isConst && !to.isConst, from.isVolatile && !to.isVolatile];
  if ((!dropsConst && !dropsVolatile) || !flow.isReachable(conversion)) return;
  const origins = flow.originsOf(conversion);
  // A register belongs to pointer/mmio-volatile.
  if (origins.length === 0 || !origins.every(({ storage }) => storage.kind === "variable")) return;
  const accesses = flow.accessesOf(conversion).filter(({ by, route }) => by !== "unseen" && route.length === 0);

  const wait = dropsVolatile && accesses.find(({ at, type }) => !type.isVolatile && isHoistedFromLoop(at));
  if (wait) {
    return report({
      at: conversion,
      message: `${quote(conversion.operand)} loses \`volatile\`, so the compiler reads it once, and the loop that waits on it never sees it change`,
      help: "Make the pointee `volatile` wherever the pointer goes.",
      related: accessPlaces(wait),
    });
  }
  const areConstants = origins.every(({ storage }) => storage.kind === "variable" && isConstant(storage.variable));
  // A helper that both sends and receives may write only under a test that this caller never passes.
  const isSure = ({ at, calls }: (typeof accesses)[number]): boolean =>
    [...calls, at].every(
      (step, depth) => depth === 0 || flow.openTestsBefore(step, calls.slice(0, depth)).length === 0,
    );
  const store = dropsConst && areConstants && accesses.find((access) => access.writes && isSure(access));
  if (!store) return;
  report({
    at: conversion,
    message: `The constant ${nameOf(context, origins[0]!)} loses \`const\` and is written, so the store faults, or the compiler goes on using the old value`,
    help: "Declare it without `const`, or pass a copy.",
    related: [...accessPlaces(store), ...declarationPlaces(origins[0]!)],
  });
}
