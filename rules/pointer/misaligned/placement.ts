import {
  alignmentOf,
  type New,
  pointeeOf,
  pointsToRawMemory,
  type RuleContext,
  spell,
} from "../../../src/check/rule-api.js";
import { declarationPlaces, nameOf } from "../../common/evidence.js";
import { alignmentNeededFor, requirementOf } from "./requirements.js";

/** `new (bytes) T` gives the bytes a type just as a cast does, and the constructor is the first access. */
export function checkPlacement(context: RuleContext, node: New): void {
  const [place, ...others] = node.placement;
  const type = pointeeOf(node.type);
  if (!place || !type || others.length > 0 || !pointsToRawMemory(place.type)) return;
  const alignBytes = alignmentNeededFor(context, type);
  const origin = context.flow.originsOf(place).find(({ storage, address, offset, object }) => {
    const isMember =
      object?.lvalue.kind === "member" && object.lvalue.type.kind === "array" && object.offset.strideBytes === 0;
    const isKnown = storage.kind === "variable" ? offset.strideBytes === 0 : isMember && storage.kind !== "allocation";
    return isKnown && address && alignmentOf(address) < alignBytes;
  });
  if (!origin || context.flow.isAlignmentTested(place)) return;
  context.report({
    at: node,
    // Behind a pointer, the object that holds the member may lie at a better address than its type promises.
    level: origin.storage.kind === "variable" ? "error" : "warning",
    message: `An object of type ${spell(type)} is made in ${nameOf(context, origin)}, which is not aligned for it`,
    where: requirementOf(context, type, alignBytes),
    help: "Declare the storage with `alignas`.",
    related: declarationPlaces(origin),
  });
}
