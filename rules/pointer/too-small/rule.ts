import {
  type Access,
  type Call,
  type Conversion,
  defineRule,
  type Expression,
  functionAround,
  innermostElement,
  isByte,
  isInteger,
  isPlaceExpression,
  type Origin,
  type RuleContext,
  spell,
  type Storage,
  type TreeNode,
  type View,
  withoutConversions,
} from "../../../src/check/rule-api.js";
import { isLinkerSymbol } from "../../aliasing/hosts.js";
import { lacksMembers, isFallbackType } from "../../common/configuration.js";
import { isMeantForAnotherFile } from "../../common/context-slots.js";
import { nameOf, placeOfView, verbOf, viewPlaces } from "../../common/evidence.js";
import { isOpenEnded } from "../../common/subobjects.js";
import { temporaryFixes } from "../../common/temporaries.js";

export default defineRule({
  id: "pointer/too-small",
  level: "error",
  summary: "An object is accessed through a pointer to a larger type, and the access runs past it.",
  create(context) {
    function check(node: Conversion | Call): void {
      for (const view of context.flow.viewsAt(node)) {
        if (isByte(view.type) || view.origins.length === 0) continue;
        checkAllocation(context, view);
        // Where one path brings an object that is large enough, a test that we cannot follow may keep the others away.
        const sizes = view.origins.map((origin) => sizeOfVariable(context, view, origin));
        if (sizes.includes(undefined)) continue;
        const mayOverrun = view.accesses.some((each) =>
          view.origins.some((origin, index) => runsPast(each, origin, sizes[index]!)),
        );
        // Asked last, as a header whose visit looks at the unit's `#if`s is visited again for each includer.
        if (!mayOverrun || view.origins.some((origin) => isSizeInDoubt(context, view, origin))) continue;
        checkSmallestOfSeveral(context, view, sizes as number[]);
        const overruns = view.accesses.filter((each) =>
          view.origins.every((origin, index) => isJudged(each) && runsPast(each, origin, sizes[index]!)),
        );
        const tests = overruns.map((each) => testOfSizeBefore(context, view, each, overruns));
        const gravest = Math.max(0, tests.indexOf(undefined));
        const [access, test] = [overruns[gravest], tests[gravest]];
        if (!access) continue;
        const origin = view.origins[0]!;
        if (isMeantForAnotherFile(context, view, origin)) continue;
        const endBytes = origin.offset.bytes + access.offset.bytes + access.sizeBytes!;
        const { variable } = origin.storage as Extract<Storage, { kind: "variable" }>;
        context.report({
          at: placeOfView(context, view),
          level: test ? "warning" : "error",
          message:
            (test ? `Unless the test ${context.quote(test)} rules it out, ` : "") +
            `\`${variable.name}\` is ${verbOf(access)} as ${spell(view.type)}, which overruns it and ` +
            harmOf(access.writes),
          where: `it has ${bytesText(sizes[0]!)} and the access needs ${endBytes}`,
          help: `Use a temporary of type ${spell(view.type)}, and convert its value.`,
          related: viewPlaces(view, origin, access),
          fixes: () => temporaryFixes(context, view),
        });
      }
    }
    return {
      pointerConversion: check,
      call(call) {
        check(call);
        checkTransfer(context, call);
      },
    };
  },
});

/** The function chooses among objects of several sizes, and then makes the access with no further test. */
function checkSmallestOfSeveral(context: RuleContext, view: View, sizes: readonly number[]): void {
  const { origins, calls } = view;
  const smallest = Math.min(...sizes);
  if (smallest === Math.max(...sizes) || calls.length > 0 || origins.some(({ route }) => route.length > 0)) return;
  const origin = origins[sizes.indexOf(smallest)]!;
  const access = view.accesses.find(
    (each) =>
      each.by === "lvalue" &&
      each.calls.length + each.route.length === 0 &&
      runsPast(each, origin, smallest) &&
      !origins.every((other, index) => runsPast(each, other, sizes[index]!)) &&
      context.flow.openTestsBefore(each.at, []).length === 0 &&
      !isInSwitch(each.at),
  );
  if (!access) return;
  context.report({
    at: view.cast,
    level: "warning",
    message: `When the pointer holds ${nameOf(context, origin)}, it is ${verbOf(access)} as ${spell(view.type)}, which overruns it and ${harmOf(access.writes)}`,
    where: `it has ${bytesText(smallest)} and the access needs ${origin.offset.bytes + access.offset.bytes + access.sizeBytes!}`,
    help: "Access each object as the type that it has.",
    related: viewPlaces(view, origin, access),
  });
}

function isInSwitch({ parent }: TreeNode): boolean {
  return parent !== undefined && (parent.kind === "switch" || isInSwitch(parent));
}

/**
 * A helper that takes one word always, and another `if (bits >= 64)`, serves objects of several sizes. Where the calls do not
 * settle that test, the caller may know of state that does.
 */
function testOfSizeBefore(
  { flow }: RuleContext,
  view: View,
  overrun: Access,
  overruns: readonly Access[],
): Expression | undefined {
  const testsBefore = ({ calls, at }: Access): Expression[] => {
    const chain = [...view.calls, ...calls];
    return [...chain, at].flatMap((step, depth) =>
      depth > 0 ? flow.openTestsBefore(step, chain.slice(0, depth)) : [],
    );
  };
  const fitting = view.accesses.filter((each) => !overruns.includes(each) && each.route.length === 0);
  if (overrun.route.length > 0) return undefined;
  return testsBefore(overrun).find(
    (test) => comparesStateWithNumber(test) && fitting.some((each) => !testsBefore(each).includes(test)),
  );
}

function comparesStateWithNumber(test: Expression): boolean {
  if (test.kind !== "comparison" || !isInteger(test.left.type)) return false;
  const [number, state] = test.left.value === undefined ? [test.right, test.left] : [test.left, test.right];
  // A test against zero is as often one of an error or a flag.
  return (number.value ?? 0n) > 0n && isPlaceExpression(withoutConversions(state));
}

/** `memcpy(&count, bytes, 4)`, where an `int` has 2. */
function checkTransfer(context: RuleContext, call: Call): void {
  const transfer = context.flow.transferOf(call);
  const lengthBytes = transfer?.sizeBytes;
  if (!transfer || lengthBytes === undefined) return;
  for (const block of [transfer.destination, transfer.source]) {
    const address = block && withoutConversions(block);
    const object = address?.kind === "addressOf" ? address.operand : undefined;
    if (object?.kind !== "variable" || (object.type.kind !== "integer" && object.type.kind !== "pointer")) continue;
    const sizeBytes = context.layoutOf(object.type)?.sizeBytes ?? Infinity;
    if (lengthBytes <= sizeBytes || isFallbackType(context, object.type)) continue;
    if (isLinkerSymbol(context, object.variable) || !context.flow.isDefined(object.variable)) continue;
    if (!context.flow.isReachable(call)) continue;
    const writes = block === transfer.destination && transfer.effect !== "compare";
    context.report({
      at: block!,
      message: `${context.quote(call.callee)} overruns \`${object.variable.name}\` and ${harmOf(writes)}`,
      where: `it has ${bytesText(sizeBytes)} and the call takes ${lengthBytes}`,
      help: `Use a variable of ${lengthBytes} bytes on every target, and convert its value.`,
    });
  }
}

function harmOf(writes: boolean): string {
  return writes ? "overwrites its neighbour in memory" : "takes in bytes of its neighbour in memory";
}

function bytesText(count: number): string {
  return count === 1 ? "1 byte" : `${count} bytes`;
}

/** `malloc(sizeof p)`. A block may be cut to one variant of a struct, so only the accesses of the function that asks for it count. */
function checkAllocation(context: RuleContext, view: View): void {
  const [origin, another] = view.origins;
  const call = origin?.storage.kind === "allocation" ? origin.storage.at : undefined;
  if (!origin || another || call?.kind !== "call" || origin.offset.strideBytes !== 0) return;
  const sizeBytes = context.flow.bytesAllocatedBy(call);
  const isOwn = view.calls.length === 0 && functionAround(call) === functionAround(view.cast);
  if (!sizeBytes || !isOwn || lacksMembers(context, view.type) || isFallbackType(context, view.type)) return;
  const access = view.accesses.find(
    (each) =>
      each.by === "lvalue" &&
      each.calls.length + each.route.length === 0 &&
      (each.at.kind !== "member" || each.at.field.widthBits === undefined) &&
      runsPast(each, origin, sizeBytes) &&
      context.flow.isReachable(each.at),
  );
  if (!access) return;
  context.report({
    at: view.cast,
    message: `This block is ${verbOf(access)} as ${spell(view.type)}, which overruns it`,
    where: `it has ${bytesText(sizeBytes)} and the access needs ${origin.offset.bytes + access.offset.bytes + access.sizeBytes!}`,
    help: "Ask for the size of what the pointer points to, as in `p = malloc(sizeof *p)`.",
    related: viewPlaces(view, origin, access),
  });
}

/** Undefined unless the pointer starts at a known place within a variable whose size is known. */
function sizeOfVariable(context: RuleContext, view: View, { storage, offset }: Origin): number | undefined {
  if (storage.kind !== "variable" || offset.strideBytes !== 0 || offset.bytes < 0) return undefined;
  const { type, variable } = storage;
  const element = innermostElement(type);
  // `aliasing/pun-size` has the floating types, and `enum/size-assumption` the enums.
  if ([element, view.type].some(({ kind }) => kind === "floating" || kind === "enum")) return undefined;
  if (isLinkerSymbol(context, variable)) return undefined;
  if (type.kind === "record" && type.declaration.definition?.fields.some(isOpenEnded)) return undefined;
  const sizeBytes = context.layoutOf(type)?.sizeBytes;
  return sizeBytes && offset.bytes < sizeBytes ? sizeBytes : undefined;
}

/** The real build may define a macro that gives the variable, or the type that it is seen as, another size. */
function isSizeInDoubt(context: RuleContext, view: View, { storage }: Origin): boolean {
  const { type } = storage as Extract<Storage, { kind: "variable" }>;
  return (
    lacksMembers(context, type) || [innermostElement(type), view.type].some((each) => isFallbackType(context, each))
  );
}

/** A function with no body may take a struct for its header alone, or be told how many bytes there are. */
function isJudged({ by, type, at }: Access): boolean {
  if (by !== "unseen") return by === "lvalue";
  return (
    type.kind !== "record" &&
    at.kind === "call" &&
    !at.arguments.some((each) => withoutConversions(each).kind === "sizeof")
  );
}

function runsPast({ offset, sizeBytes }: Access, origin: Origin, objectBytes: number): boolean {
  return (
    offset.strideBytes === 0 && sizeBytes !== undefined && origin.offset.bytes + offset.bytes + sizeBytes > objectBytes
  );
}
