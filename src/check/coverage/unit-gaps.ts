/** Makes one list of what the targets of a unit left unchecked, and adds what only the whole unit can tell. */
import { groupBy } from "../../base/collections.js";
import { memoised } from "../../base/memoised.js";
import { isLfsPointer } from "../../files/lfs-pointer.js";
import type { SourceFile } from "../../files/source-file.js";
import type { PreprocessedUnit } from "../../frontend/preprocess/preprocessed-unit.js";
import type { TargetGap } from "../findings/outcome.js";
import type { Inspection } from "../inspection.js";
import { errorsForWantOfMacros, stopsOf } from "./reached-errors.js";
import { type Gap, gapKey, lfsAdvice, missingHeaderAdvice, named, type Region } from "./unchecked.js";

export function gapsOfUnit(found: readonly TargetGap[], { visits, targets }: Inspection): Gap[] {
  const units = new Map(visits.map(({ translation }) => [translation.target.name, translation.preprocessed]));
  const byStart = groupBy(found, ({ path, line }) => `${line} ${path}`);
  const gaps = [...groupBy(found, gapKey).values()].map(([first]): Gap => {
    const { target, lacksDeclaration, ...gap } = first!;
    const atSameLine = byStart.get(`${gap.line} ${gap.path}`)!;
    const isCheckedElsewhere = [...units].some(
      ([other, unit]) => !atSameLine.some((each) => each.target === other) && compiles(unit, gap),
    );
    return {
      ...gap,
      ...(lacksDeclaration && declarationAdvice(units.get(target)!, gap)),
      ...(isCheckedElsewhere && { isCheckedElsewhere, reason: `on ${target}, ${gap.reason}` }),
    };
  });
  return [...gaps, ...visits.flatMap(({ translation }, index) => stopsOf(translation, targets[index]!))];
}

function compiles({ files, groups }: PreprocessedUnit, { path, line }: Region): boolean {
  const file = files.find((each) => each.path === path);
  if (!file) return false;
  const start = file.lineStart(line);
  return !groups.some(
    (group) => group.file === file && !group.isTaken && group.body.start <= start && start < group.body.end,
  );
}

/** Where a type or a macro that the unit lacks is most likely to come from. */
function declarationAdvice(unit: PreprocessedUnit, { cause, reason }: Gap): Partial<Gap> {
  const { pointer, header, error } = lacksOf(unit);
  if (pointer) return { reason: `${reason}, and ${named(pointer)} is a Git LFS pointer`, advice: lfsAdvice };
  if (header) return missingHeaderAdvice(named(header));
  if (error) return { advice: `add the macro that ${named(`#error ${error}`)} asks for to \`defines\`` };
  return cause === "unknown-type" ? { advice: "name the header that declares the type under `force-include`" } : {};
}

const lacksOf = memoised((unit: PreprocessedUnit): Partial<Record<"pointer" | "header" | "error", string>> => {
  const { files, mainFile, missingIncludes } = unit;
  const askedFor = (among: readonly SourceFile[]): string | undefined =>
    missingIncludes.find((name) => among.some(({ text }) => text.includes(name)));
  return {
    pointer: files.find(isLfsPointer)?.path,
    // One that the file itself asks for is likelier than one that some header does.
    header: askedFor([mainFile]) ?? askedFor(files),
    error: errorsForWantOfMacros(unit)[0]?.message,
  };
});
