/** The function templates of the standard library that give a limit, choose a number, hand a pointer on, or copy bytes. */
import type { Name, SyntaxNode } from "../../parse/tree.js";
import { unqualified, unsupportedType } from "../basic-types.js";
import type { Context } from "../context.js";
import { typeOfTypeName } from "../declarations/declarators.js";
import { isInStd } from "../declarations/standard-containers.js";
import { limitNamed } from "../declarations/standard-traits.js";
import { call, opaque } from "../nodes.js";
import type { Expression } from "../tree.js";
import { isArithmetic, isByte, isInteger, pointeeOf } from "../type-queries.js";
import type { CallSite } from "./calls.js";
import { castTo } from "./casts.js";
import { firstElementPointer } from "./container-access.js";
import { decayed } from "./conversions.js";
import { addressOf } from "./unary.js";

type Model = (context: Context, site: CallSite, values: readonly Expression[], name: Name) => Expression | undefined;

const startOfArray: Model = (context, _, [range]) =>
  range?.type.kind === "array" ? decayed(context, range) : undefined;

/** With more arguments, `std::move` moves a range. */
const sameObject: Model = (_context, _site, values) => (values.length === 1 ? values[0] : undefined);

/** All that is compared has one type, so one known value gives it. */
const oneOf =
  (count: number): Model =>
  (context, site, values, name) => {
    const [written] = name.templateArguments ?? [];
    const types = written?.kind === "typeName" ? [typeOfTypeName(context, written)] : values.map(({ type }) => type);
    const type = values.length === count ? types.find(isArithmetic) : undefined;
    if (!type) return undefined;
    const callee = opaque(context, site.callee, [], unsupportedType);
    const parts = { callee, function: undefined, name: `std::${name.text}`, arguments: values };
    return call(context, site.call, unqualified(type), undefined, parts);
  };

const models = new Map<string, Model>([
  ["addressof", (context, site, [object]) => object && addressOf(context, site.call, object)],
  ["move", sameObject],
  ["forward", sameObject],
  ["begin", startOfArray],
  [
    "data",
    (context, site, values, name) =>
      (values[0] && firstElementPointer(context, site.call, values[0])) ?? startOfArray(context, site, values, name),
  ],
  ["min", oneOf(2)],
  ["max", oneOf(2)],
  ["clamp", oneOf(3)],
  ["bit_cast", bitCast],
  ["copy", byteCopy],
  ["copy_n", byteCopy],
]);

/** Undefined for any other function, and for arguments that make it do something else. */
export function callStandardFunction(
  context: Context,
  site: CallSite,
  name: Name,
  values: readonly Expression[],
): Expression | undefined {
  const limit = name.scopeArguments && limitNamed(context, name, true);
  if (limit) return opaque(context, site.call, [], limit.type, limit.value);
  const model = context.unit.isCpp ? models.get(name.text) : undefined;
  return model && isInStd(context, name) ? model(context, site, values, name) : undefined;
}

/** Between two pointers it is a `reinterpret_cast`: what they point to is not copied. */
function bitCast(context: Context, site: CallSite, [value]: readonly Expression[], name: Name): Expression | undefined {
  const [written] = name.templateArguments ?? [];
  if (written?.kind !== "typeName" || !value) return undefined;
  const type = unqualified(typeOfTypeName(context, written));
  if (type.kind !== "pointer" || value.type.kind !== "pointer") return undefined;
  const { first, last } = site.call;
  return castTo(context, { first, last, form: "reinterpret_cast", type: written }, type, value);
}

function byteCopy(context: Context, site: CallSite, values: readonly Expression[]): Expression | undefined {
  return values.length === 3 ? copyOfBytes(context, site.call, values) : undefined;
}

/**
 * Takes the start of the source, its end or its length, and the destination. The flow analysis knows the result by the
 * name `std::copy` or `std::copy_n`, which no function of the program can have.
 */
export function copyOfBytes(
  context: Context,
  at: SyntaxNode,
  values: readonly Expression[],
  otherOperands: readonly Expression[] = [],
): Expression | undefined {
  const [source, extent, destination] = values.map((value) => decayed(context, value)) as [
    Expression,
    Expression,
    Expression,
  ];
  const pointsToBytes = ({ type }: Expression): boolean => type.kind === "pointer" && isByte(type.pointee);
  const ends = [source, destination];
  if (!ends.some(pointsToBytes) || ends.some((end) => pointeeOf(end.type) && !pointsToBytes(end))) return undefined;
  const name = isInteger(extent.type) ? "std::copy_n" : "std::copy";
  const callee = opaque(context, at, otherOperands, unsupportedType);
  return call(context, at, unsupportedType, undefined, {
    callee,
    function: undefined,
    name,
    arguments: [source, extent, destination],
  });
}
