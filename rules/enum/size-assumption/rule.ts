import {
  type Call,
  type Conversion,
  type CType,
  defineRule,
  innermostElement,
  isByte,
  isInteger,
  type Member,
  type Origin,
  pointeeOf,
  replace,
  type RuleContext,
  type SizeQuery,
  spell,
  type TreeNode,
  typeText,
  type View,
  withoutConversions,
} from "../../../src/check/rule-api.js";
import { temporaryFixes } from "../../common/temporaries.js";
import { memberName, otherMembersWrittenBefore } from "../../common/union-reads.js";
import { bytes } from "../enums.js";
import { checkCopyToInteger, checkElementCount, checkLengths, checkScan } from "./lengths.js";
import { checkVariadicArgument } from "./variadic.js";

export default defineRule({
  id: "enum/size-assumption",
  level: "error",
  summary: "Code takes an enum to have a size that it does not have.",
  create: (context) => ({
    pointerConversion(conversion) {
      if (conversion.type.kind !== "pointer") return;
      checkLengths(context, conversion);
      if (isInteger(conversion.type.pointee)) checkViews(context, conversion);
    },
    call(call) {
      checkScan(context, call);
      checkCopyToInteger(context, call);
      if (call.arguments.some(({ type }) => type.kind === "pointer")) checkViews(context, call);
    },
    arithmetic: (quotient) => checkElementCount(context, quotient),
    unionMember: (member) => checkUnion(context, member),
    opaque: (read) => checkVariadicArgument(context, read),
    sizeof: (query) => checkSizeOfEnumerator(context, query),
  }),
});

/** An enum reached as an integer of another size, or an integer reached as an enum. */
function checkViews(context: RuleContext, node: Conversion | Call): void {
  const { flow, layoutOf, report } = context;
  for (const view of flow.viewsAt(node)) {
    if (!isInteger(view.type) || isByte(view.type)) continue;
    const seen = layoutOf(view.type);
    const real = view.origins
      .map((origin) => integerAt(origin, view))
      .find(
        (type) =>
          type && (type.kind === "enum" || view.type.kind === "enum") && layoutOf(type)?.sizeBytes !== seen?.sizeBytes,
      );
    const held = real && layoutOf(real);
    const access = held && seen && view.accesses[0];
    if (!access || !flow.isReachable(node)) continue;
    report({
      at: view.cast,
      message: `An object of type ${spell(real)} is ${access.writes ? "written" : "read"} as ${spell(view.type)}, which ${seen.sizeBytes > held.sizeBytes ? "overruns it" : "reaches only a part of it"}`,
      where: `${spell(real)} has ${bytes(held.sizeBytes)} and ${spell(view.type)} has ${seen.sizeBytes}`,
      help: `Use a temporary of type ${spell(view.type)}, and convert its value.`,
      related: [
        ...view.calls.slice(0, 1).map((call) => ({ at: call, message: "The object is passed here" })),
        { at: access.at, message: `${bytes(seen.sizeBytes)} ${access.writes ? "written" : "read"} here` },
      ],
      fixes: () => temporaryFixes(context, view),
    });
  }
}

/** An enum and an integer share a union, and the wider is read after the narrower was written. */
function checkUnion(context: RuleContext, member: Member): void {
  if (!isInteger(member.type) || member.field.widthBits !== undefined) return;
  if (!member.field.parent.definition?.fields.some(({ type }) => type.kind === "enum")) return;
  const writes = otherMembersWrittenBefore(context, member);
  const [write] = writes;
  if (!write || !writes.every(({ field }) => field === write.field)) return;
  const { type, widthBits } = write.field;
  if (!isInteger(type) || widthBits !== undefined || (type.kind !== "enum" && member.type.kind !== "enum")) return;
  const [written, read] = [context.layoutOf(type), context.layoutOf(member.type)];
  if (!written || !read || read.sizeBytes <= written.sizeBytes) return;
  context.report({
    at: member,
    message: `The union is written as ${spell(type)} and read as ${spell(member.type)}, which takes bytes that were not written`,
    where: `${spell(type)} has ${bytes(written.sizeBytes)} and ${spell(member.type)} has ${read.sizeBytes}`,
    help: "Convert the value with a cast, which works whatever the sizes are.",
    related: [{ at: write.at, message: `${memberName(write.field)} is written here` }],
  });
}

/** The integer or enum type of what lies there. Bytes are raw storage, unless they are one named object. */
function integerAt({ object, storage }: Origin, { cast }: View): CType | undefined {
  const declared =
    object?.lvalue.type ?? storage.type ?? (storage.kind === "unknown" ? pointeeOf(cast.operand.type) : undefined);
  const type = declared && innermostElement(declared);
  if (!type || !isInteger(type)) return undefined;
  return !isByte(type) ||
    (object && declared === type && object.lvalue.kind !== "dereference" && object.lvalue.kind !== "index")
    ? type
    : undefined;
}

function checkSizeOfEnumerator({ layoutOf, report, quote, siteOf }: RuleContext, query: SizeQuery): void {
  const operand = query.operand && withoutConversions(query.operand);
  if (operand?.kind !== "enumerator" || operand !== query.operand || operand.enumerator.parent.name === undefined)
    return;
  const type = { kind: "enum", declaration: operand.enumerator.parent } as const;
  const layout = layoutOf(type);
  if (!layout || query.value === undefined || query.value === BigInt(layout.sizeBytes)) return;
  const use = useOf(query);
  // A comparison asks about the size, and a macro's own `sizeof` serves whatever it is given.
  if (
    use?.kind === "comparison" ||
    (use?.kind !== "call" && siteOf(query).macros.some((macro) => macro.isFunctionLike))
  )
    return;
  report({
    at: query,
    message: `${quote(query)} is the size of an \`int\`, not of ${spell(type)}`,
    where: `it is ${query.value} and the enum has ${bytes(layout.sizeBytes)}`,
    help: "Take the size of the object, or of the enum type.",
    fixes: () => [
      {
        title: "Take the size of the enum type",
        safety: "unsafe",
        edits: [replace(query, `sizeof(${typeText(type)})`)],
      },
    ],
  });
}

function useOf(value: TreeNode): TreeNode | undefined {
  const { parent } = value;
  return parent?.kind === "conversion" || parent?.kind === "arithmetic" ? useOf(parent) : parent;
}
