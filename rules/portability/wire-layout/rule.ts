import {
  byteMapOf,
  defineRule,
  type Exit,
  type RecordDeclaration,
  type Report,
  type RuleContext,
  spell,
} from "../../../src/check/rule-api.js";
import { visitExits } from "../../common/exits.js";
import { hasBothOrders } from "../order-tests.js";
import { firstDifference, type Part, shapeOf, sharesByte, twinOf } from "./shapes.js";

const routes: Readonly<Record<Exit["by"], string>> = {
  io: "its bytes are read or written here",
  buffer: "its bytes meet a byte buffer here",
  "fixed-address": "it is mapped at a fixed address here",
};

export default defineRule({
  id: "portability/wire-layout",
  level: "warning",
  summary: "A struct whose bytes leave the program is laid out differently on the declared targets.",
  create: (context) =>
    context.allTargets.length < 2
      ? {}
      : {
          ...visitExits(
            context,
            (record) => shapeOf(record, context.unit) !== undefined,
            ({ record, at, by }, isOutermost) => {
              // The records nested in it are compared as its parts.
              if (isOutermost) compare(record, "leaves the program as bytes", [{ at, message: routes[by] }], context);
            },
          ),
          recordDefinition({ declaration, definition }) {
            // With one member, `packed` is only the way to an unaligned access.
            if ((definition.isPacked || definition.packBytes === 1) && definition.fields.length > 1)
              compare(declaration, "is packed", [], context);
          },
        },
});

function compare(
  record: RecordDeclaration,
  reason: string,
  proof: NonNullable<Report["related"]>,
  context: RuleContext,
): void {
  const own = shapeOf(record, context.unit);
  if (!own) return;
  const shapes = context.allTargets.flatMap((unit) => {
    const twin = unit === context.unit ? record : twinOf(record, context.unit, unit);
    return (twin && shapeOf(twin, unit)) ?? [];
  });
  const difference = firstDifference(shapes);
  if (difference === undefined) return;

  const part = difference === "end" ? undefined : own.parts[difference];
  const nested = part && part.field.parent !== record ? part.field.parent.definition : undefined;
  context.report({
    at: record.definition!.at,
    message: `${spell({ kind: "record", declaration: record })} ${reason}, but its layout differs`,
    where: `it has ${amount(8 * own.sizeBytes)}${part ? ` and ${describe(part, context)}` : ""}`,
    help: "Use fixed-width members and spell out the padding, or encode the members one at a time.",
    byteMaps: byteMapOf(record, context, part && [part.field]),
    related: [
      ...proof,
      ...(part ? [{ at: part.field.at, message: "the first member that differs" }] : []),
      ...(nested ? [{ at: nested.at, message: "that member belongs to this type" }] : []),
    ],
  });
}

function describe(part: Part, context: RuleContext): string {
  const { name, offsetBits, sizeBits } = part;
  if (sharesByte(part) && hasBothOrders(context)) {
    const end = context.target.byteOrder === "big" ? "high" : "low";
    return `\`${name}\` takes ${amount(sizeBits)} at bit ${offsetBits}, counted from the ${end} end of a byte`;
  }
  return `\`${name}\` takes ${amount(sizeBits)} at ${offsetBits % 8 === 0 ? `offset ${offsetBits / 8}` : `bit ${offsetBits}`}`;
}

function amount(bits: number): string {
  const [count, unit] = bits % 8 === 0 ? [bits / 8, "byte"] : [bits, "bit"];
  return `${count} ${unit}${count === 1 ? "" : "s"}`;
}
