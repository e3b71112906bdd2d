/**
 * Finds a union that one function writes whole and another reads in part. It lists a function's accesses to the members
 * of unions together with those that its callees make through its arguments, and pairs each read with the writes before it.
 */
import {
  bodyCalledBy,
  type Call,
  type Expression,
  type Field,
  type Flow,
  type FunctionDefinition,
  isInteger,
  isSameField,
  isSameRecord,
  lastPartOf,
  type Member,
  memoised,
  pointeeOf,
  type RuleContext,
  useOf,
  type Variable,
  withoutConversions,
} from "../../../src/check/rule-api.js";
import { isSureToRun } from "../branches.js";
import { coversAll, type PartialUse } from "./partial-uses.js";
import { rangeWithin } from "./union-parts.js";

interface UnionAccess {
  /** The variable that holds the union or points to it, as the function being checked knows it. */
  readonly root: Variable;
  /** The members on the way from there, which tell two unions of one struct apart. */
  readonly path: string;
  readonly field: Field;
  /** The member, or the value that an initialiser gives it. */
  readonly at: Expression;
  /** False where only its address is taken. */
  readonly isRead: boolean;
  readonly calls: readonly Call[];
}

const deepestCall = 2;

export function partialUsesAcross(
  definition: FunctionDefinition,
  context: RuleContext,
): { member: Member; use: PartialUse; call: Call }[] {
  const accesses = accessesIn(definition, []);
  if (!accesses.some(({ calls }) => calls.length > 0)) return [];
  const { flow, layoutOf } = context;
  return accesses.flatMap((read) => {
    const member = read.at;
    if (!read.isRead || member.kind !== "member" || !isInteger(lastPartOf(member).type)) return [];
    const same = accesses.filter(
      ({ root, path, field }) =>
        isSameVariable(root, read.root) && path === read.path && isSameRecord(field.parent, read.field.parent),
    );
    const write = same.findLast((each) => !each.isRead && mayPrecede(each, read, flow));
    const call = read.calls[0] ?? write?.calls[0];
    // What one callee both writes and reads is found when that callee is checked.
    if (!write || !call || write.calls[0] === read.calls[0]) return [];
    const { type, widthBits } = write.field;
    if (isSameField(write.field, read.field) || !isInteger(type) || widthBits !== undefined) return [];
    if (![write, read].every(({ at, calls }) => isSureAlong(at, calls, flow))) return [];

    const sizeBytes = layoutOf(type)?.sizeBytes ?? 0;
    const range = rangeWithin(member, context);
    const parts = same.flatMap(({ at, field }) =>
      isSameField(field, read.field) && at.kind === "member"
        ? (rangeWithin(at, context) ?? { firstByte: 0, byteCount: sizeBytes })
        : [],
    );
    if (!range || range.firstByte >= sizeBytes || coversAll(parts, sizeBytes)) return [];
    const use = { ...range, integer: write.at, type, sizeBytes, access: lastPartOf(member), isWrite: false };
    return { member, use, call };
  });
}

/** Each unit has a `Variable` of its own for a global. */
function isSameVariable(left: Variable, right: Variable): boolean {
  return left === right || (left.hasExternalLinkage && right.hasExternalLinkage && left.name === right.name);
}

function mayPrecede(earlier: UnionAccess, later: UnionAccess, flow: Flow): boolean {
  const [first, second] = [earlier, later].map(({ calls, at }) => calls[0] ?? at) as [Expression, Expression];
  return first === second || flow.mayFollow(first, second);
}

/** A tag may choose the member, so an access counts only where nothing but constant arguments leads to it. */
function isSureAlong(at: Expression, calls: readonly Call[], flow: Flow): boolean {
  return [...calls, at].every((step, depth) => isSureToRun(step, calls.slice(0, depth), flow));
}

const sitesIn = memoised(({ nodes }: FunctionDefinition) =>
  nodes.filter((node) =>
    node.kind === "member"
      ? node.field.parent.keyword === "union"
      : node.kind === "call" || node.kind === "variableDefinition",
  ),
);

function accessesIn(definition: FunctionDefinition, calls: readonly Call[]): UnionAccess[] {
  return sitesIn(definition).flatMap((node): UnionAccess | UnionAccess[] => {
    if (node.kind === "call") return calls.length < deepestCall ? accessesBy(node, calls) : [];
    if (node.kind === "variableDefinition" && node.initializer?.kind === "initializerList") {
      return node.initializer.elements.flatMap(({ path = [], value }) => {
        const field = path.at(-1);
        if (typeof field !== "object" || field.parent.keyword !== "union") return [];
        const steps = path.slice(0, -1).map((step) => (typeof step === "object" ? `.${step.name}` : `[${step}]`));
        return { root: node.variable, path: steps.join(""), field, at: value, isRead: false, calls };
      });
    }
    const place = node.kind === "member" && node.field.parent.keyword === "union" ? locate(node.object) : undefined;
    if (!place || node.kind !== "member") return [];
    return { ...place, field: node.field, at: node, isRead: useOf(lastPartOf(node))?.writes === false, calls };
  });
}

function accessesBy(call: Call, calls: readonly Call[]): UnionAccess[] {
  const callee = call.arguments.some(mayLeadToUnion) || calls.length === 0 ? bodyCalledBy(call) : undefined;
  if (!callee) return [];
  return accessesIn(callee, [...calls, call]).flatMap((access) => {
    if (access.root.storage === "static" || access.root.storage === "extern") return access;
    const argument = call.arguments[callee.parameters.indexOf(access.root)];
    const place = argument && locate(argument);
    // What a callee writes to its own copy never reaches the caller.
    if (!place || (!access.isRead && argument.type.kind !== "pointer")) return [];
    return { ...access, root: place.root, path: place.path + access.path };
  });
}

function mayLeadToUnion(argument: Expression): boolean {
  const { type } = withoutConversions(argument);
  return (pointeeOf(type) ?? type).kind === "record";
}

/** `&`, `*` and conversions make no difference: `p`, `*p` and `&*p` all stand for the one object. */
function locate(node: Expression): Pick<UnionAccess, "root" | "path"> | undefined {
  switch (node.kind) {
    case "variable":
      return { root: node.variable, path: "" };
    case "addressOf":
    case "conversion":
      return locate(node.operand);
    case "dereference":
      return locate(node.pointer);
    case "member": {
      const outer = locate(node.object);
      return outer && { root: outer.root, path: `${outer.path}.${node.field.name}` };
    }
    default:
      return undefined;
  }
}
