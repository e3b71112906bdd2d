import { type Call, type Conversion, defineRule, type Member, spell } from "../../../src/check/rule-api.js";
import { hasOtherStart, isFallbackType } from "../../common/configuration.js";
import { verbOf, viewPlaces } from "../../common/evidence.js";
import { clashOf } from "../clashes.js";
import { type Consequence, consequenceOf, openingOf, outcomeOf, rivalPlaces } from "../consequences.js";
import { memberOutOfStep } from "./drift.js";

export default defineRule({
  id: "aliasing/struct-cast",
  level: "error",
  summary: "A struct is used through a pointer to an unrelated struct type.",
  create(context) {
    function check(node: Conversion | Call | Member): void {
      if (!context.target.strictAliasing) return;
      for (const view of context.flow.viewsAt(node)) {
        const clash = view.type.kind === "record" ? clashOf(context, view) : undefined;
        if (!clash?.isBetweenRecords) continue;
        const { origin, access, objectType, usedAs } = clash;
        if ([objectType, usedAs].some((type) => hasOtherStart(context, type) || isFallbackType(context, type)))
          continue;
        const drift = memberOutOfStep(context, view, clash);
        const judged = consequenceOf(context, view, clash);
        const consequence: Consequence = drift && judged.level === "note" ? { level: "warning" } : judged;
        const harm = drift
          ? `which has \`${drift.name}\` at offset ${drift.usedBytes} and not ${drift.ownBytes}, so the access reaches other bytes`
          : "so the optimiser may reorder or drop accesses to it";
        context.report({
          at: view.cast,
          level: consequence.level,
          message:
            `${openingOf(context, clash)} and is ${verbOf(access)} as the unrelated ` +
            `${spell(usedAs)}, ${outcomeOf(consequence, harm)}`,
          help: "Make the shared part a struct that both begin with, put both in a union, or copy with `memcpy`.",
          related: [...viewPlaces(view, origin, access), ...rivalPlaces(consequence)],
        });
      }
    }
    return { pointerConversion: check, call: check, unionMember: check };
  },
});
