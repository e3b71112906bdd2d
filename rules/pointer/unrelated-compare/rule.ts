import {
  type Arithmetic,
  type Call,
  type Comparison,
  type CType,
  defineRule,
  type Expression,
  type FixCandidate,
  include,
  isByte,
  isSameStorage,
  type Origin,
  placeOf,
  pointeeOf,
  replace,
  type RuleContext,
  type Storage,
  type Variable,
  withConversions,
  withoutConversions,
} from "../../../src/check/rule-api.js";
import { scalarsIn } from "../../aliasing/alias-types.js";
import { isLinkerSymbol } from "../../aliasing/hosts.js";
import { callPlaces } from "../../common/evidence.js";
import { castEdits } from "../../common/fix-text.js";

type Sides = readonly [readonly Origin[], readonly Origin[]];

export default defineRule({
  id: "pointer/unrelated-compare",
  level: "error",
  summary: "Pointers into different objects are ordered or subtracted.",
  create(context) {
    const { flow, report } = context;

    function check(node: Comparison | Arithmetic): void {
      const { operator, left, right } = node;
      if (left.type.kind !== "pointer" || right.type.kind !== "pointer") return;
      if (operator === "==" || operator === "!=") return checkSectionEnds(context, node);
      if (isTypeCheck(node)) return;
      const sides: Sides = [flow.originsOf(left), flow.originsOf(right)];
      if (sides.some((origins) => origins.length === 0) || !flow.isReachable(node)) return;
      const verb = operator === "-" ? "subtracts" : "orders";
      const common = {
        at: node,
        help: "Convert both addresses to `uintptr_t` first.",
        fixes: () => fixesFor(context, node),
      };

      const apart = areApart(sides) ? { sides, calls: [] } : apartInSomeCall(context, sides);
      if (apart) {
        const storages = apart.sides.map((origins) => origins[0]!.storage);
        const [one, other] = storages.map((storage) => describe(context, storage));
        const places = storages.map((storage) => ({ at: placeOf(storage)!, message: "One side points into this" }));
        const objects =
          one === other
            ? `two objects that are both called ${one}`
            : `${one} and ${other}, which are different objects`;
        const isHarmless = measuresStack(apart.sides);
        return report({
          ...common,
          level: isHarmless ? "note" : "error",
          message:
            `This ${verb} pointers into ${objects}, ` +
            (isHarmless
              ? "which the standard leaves undefined, but it gives the distance between two stack frames"
              : "so the result is undefined"),
          related: [...callPlaces(apart.calls), ...places],
        });
      }
      const fixed = sides.findIndex((origins) => origins.every(({ storage }) => storage.kind === "fixed"));
      // The number of a register in its bank, or a test of which bank it is in.
      const isRegister = [left.type.pointee, right.type.pointee].some(isDevice);
      if (
        fixed < 0 ||
        isRegister ||
        sides[1 - fixed]!.some(({ storage }) => storage.kind === "fixed" || isOnlyAnAddress(storage))
      )
        return;
      report({
        ...common,
        level: "warning",
        message: `This ${verb} ${context.quote(fixed === 0 ? right : left)} and a pointer made from a constant, which is undefined unless both are in one object`,
      });
    }
    return {
      comparison: check,
      // Within a macro from a missing header, `"size: " << name` has a stream before it that we do not see.
      arithmetic: (node) => (node.operator === "-" ? check(node) : undefined),
    };
  },
});

/**
 * Clang takes two variables for distinct objects, so it folds `&_start != &_end`, and enters a loop over a section that is empty.
 * An array with no length may be empty, and so Clang compares its address.
 */
function checkSectionEnds(context: RuleContext, test: Comparison | Arithmetic): void {
  const { flow, target } = context;
  const isScalarSymbol = (variable: Variable): boolean =>
    variable.type.kind !== "array" && isLinkerSymbol(context, variable);
  const namesSymbol = (side: Expression): boolean => {
    const address = withoutConversions(side);
    return (
      address.kind === "addressOf" && address.operand.kind === "variable" && isScalarSymbol(address.operand.variable)
    );
  };
  if (target.compiler !== "clang" || ![test.left, test.right].some(namesSymbol)) return;
  const [one, other] = [test.left, test.right].map((side) => {
    const [origin, another] = flow.originsOf(side);
    const storage = another || origin?.route.length !== 0 ? undefined : origin.storage;
    return storage?.kind === "variable" && isScalarSymbol(storage.variable) ? storage.variable.name : undefined;
  });
  if (!one || !other || one === other || !flow.isReachable(test)) return;
  context.report({
    at: test,
    level: "warning",
    message: `This test goes wrong when the linker gives \`${one}\` and \`${other}\` one address`,
    where: "Clang takes two variables to have different addresses",
    help: "Declare both as arrays with no length, or compare with `<`.",
  });
}

/** `0 * (to - from)` only makes the compiler check that two pointers have one type. */
function isTypeCheck(difference: Expression): boolean {
  const { parent } = withConversions(difference);
  return (
    parent?.kind === "arithmetic" && parent.operator === "*" && [parent.left.value, parent.right.value].includes(0n)
  );
}

/** A local is set against one whose address an earlier call has kept in memory, where the optimiser does not know what it points to. */
function measuresStack(sides: Sides): boolean {
  const isKept = ({ route }: Origin): boolean => route.some(({ kind }) => kind === "stored");
  return (
    sides.flat().every(({ storage }) => isLocal(storage)) && sides.filter((side) => side.every(isKept)).length === 1
  );
}

function isLocal(storage: Storage): boolean {
  return storage.kind === "variable" && storage.variable.storage === "automatic";
}

/** Where a vendor's header is missing, so is the macro that makes the members `volatile`. */
function isDevice(type: CType): boolean {
  const isInDoubt = type.kind === "record" && type.declaration.definition?.hasKnownLayout === false;
  return isInDoubt || [type, ...scalarsIn(type)].some(({ isVolatile }) => isVolatile);
}

function isOnlyAnAddress(storage: Storage): boolean {
  if (storage.kind !== "variable") return storage.kind === "unknown";
  const { variable } = storage;
  // An array of no elements marks where a section starts or ends.
  if (variable.type.kind === "array" && variable.type.length === 0n) return true;
  // An array that some unit defines is known by that definition. Anything else may be a symbol of the linker script.
  const isSized =
    variable.type.kind === "array" && variable.type.length !== undefined && !variable.name.startsWith("_");
  return variable.storage === "extern" && !isSized;
}

function isWholeObject(storage: Storage): boolean {
  return (
    (storage.kind === "variable" || storage.kind === "literal" || storage.kind === "allocation") &&
    !isOnlyAnAddress(storage)
  );
}

/** Compilers keep one copy of a string, which is what lets `strchr(DIGITS, c) - DIGITS` work. */
function areEqualStrings(...storages: Storage[]): boolean {
  const [one, other] = storages.map((storage) => {
    if (storage.kind !== "literal" || storage.at.kind !== "literal") return undefined;
    const { tokens, first, last } = storage.at;
    return tokens
      .slice(first, last + 1)
      .map(({ text }) => text)
      .join("");
  });
  return one !== undefined && one === other;
}

function areApart([left, right]: Sides): boolean {
  // No caller can have been given the address of this call's own variable.
  const differ = (one: Storage, other: Storage): boolean =>
    (isWholeObject(one) && isWholeObject(other) && !areEqualStrings(one, other)) ||
    (isLocal(one) && other.kind === "parameter");
  return left.every(({ storage: one }) =>
    right.every(({ storage: other }) => !isSameStorage(one, other) && (differ(one, other) || differ(other, one))),
  );
}

function apartInSomeCall({ flow }: RuleContext, sides: Sides): { sides: Sides; calls: Call[] } | undefined {
  const [left, right] = sides.map(([origin, other]) => (other ? undefined : origin));
  if (!left || !right || left.storage === right.storage) return undefined;
  if (![left, right].every(({ storage }) => storage.kind === "parameter" || isWholeObject(storage))) return undefined;
  const passed = [left, right].map((origin) => flow.originsInCallers(origin).passed);
  for (const call of new Set(passed.flat().map((each) => each.call))) {
    const [first, second] = [left, right].map((origin, side) =>
      origin.storage.kind === "parameter"
        ? passed[side]!.filter((each) => each.call === call).map((each) => each.origin)
        : [origin],
    );
    const isKnown = [first!, second!].every(
      (origins) => origins.length > 0 && origins.every(({ storage }) => isWholeObject(storage)),
    );
    if (isKnown && areApart([first!, second!])) return { sides: [first!, second!], calls: [call] };
  }
  return undefined;
}

function describe({ quote }: RuleContext, storage: Storage): string {
  if (storage.kind === "parameter") return `what \`${storage.variable.name}\` points to`;
  return storage.kind === "variable" ? `\`${storage.variable.name}\`` : quote(placeOf(storage)!);
}

function fixesFor(context: RuleContext, node: Comparison | Arithmetic): FixCandidate[] {
  const pointee = pointeeOf(node.left.type)!;
  const isDifference = node.kind === "arithmetic";
  if (isDifference && !isByte(pointee)) return [];

  const asInteger = (operand: Expression): FixCandidate["edits"] => {
    const inner = withoutConversions(operand);
    const source = inner.type.kind === "integer" ? context.sourceOf(inner) : undefined;
    if (source !== undefined && /^\w+$/.test(source)) return [replace(operand, `(uintptr_t)${source}`)];
    return castEdits(context, operand, [{ type: "uintptr_t" }]);
  };
  return [
    {
      title: "Work on the addresses as `uintptr_t`",
      // A difference turns unsigned.
      safety: isDifference ? "unsafe" : "safe",
      edits: [...asInteger(node.left), ...asInteger(node.right), include("stdint.h")],
    },
  ];
}
