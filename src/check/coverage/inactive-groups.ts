/** Finds the `#if` groups that nothing compiles: first within a unit, over its targets, and then over all units. */
import { groupBy } from "../../base/collections.js";
import { addTo, entryOf } from "../../base/maps.js";
import { memoised } from "../../base/memoised.js";
import type { DeclaredTarget } from "../../config/settings.js";
import { type SourceFile, textOf } from "../../files/source-file.js";
import type { ConditionalGroup } from "../../frontend/preprocess/preprocessed-unit.js";
import { compareText, placeOfSpan } from "../findings/places.js";
import type { Inspection } from "../inspection.js";
import type { UncompiledLines } from "../result.js";
import type { UnitResult } from "../unit-result.js";
import { holdsCode, linesFrom } from "./lines-of-code.js";
import { TestedMacros } from "./tested-macros.js";
import type { Gap } from "./unchecked.js";
import { whyInactive } from "./why-inactive.js";

/** Which groups of a file are wanted: those that could hold a fault, all that have a line, or none. */
export type GroupsWanted = "code" | "all" | "none";

/** The groups that a unit met, and took on none of its targets. */
export function inactiveGroupsOf(
  { visits, targets }: Inspection,
  wantedIn: (path: string) => GroupsWanted,
): UncompiledLines[] {
  const meetings = visits.map(({ translation }) => translation.preprocessed.groups);
  const files = new Map<
    SourceFile,
    { wanted: GroupsWanted; taken: Set<number>; skipped: Map<number, UncompiledLines> }
  >();
  const stateOf = (file: SourceFile): NonNullable<ReturnType<typeof files.get>> =>
    entryOf(files, file, () => ({ wanted: wantedIn(file.path), taken: new Set(), skipped: new Map() }));
  for (const groups of meetings)
    for (const { file, index, isTaken } of groups) if (isTaken) stateOf(file).taken.add(index);

  meetings.forEach((groups, target) => {
    for (const group of groups) {
      const { wanted, taken, skipped } = stateOf(group.file);
      if (wanted === "none" || taken.has(group.index)) continue;
      const { first, last, hasCode } = bodyOf(group);
      const known = skipped.get(group.index);
      if (first > last || (wanted === "code" && !hasCode) || known?.why.ways?.length) continue;
      const lines = entryOf(descriptionsOf(group), targets[target]!, () => describe(group, groups, targets[target]!));
      skipped.set(group.index, known ? moreOpen(known, lines) : lines);
    }
  });
  return [...files.values()].flatMap(({ skipped }) => [...skipped.values()]);
}

/** Units share the groups of their headers, and so what is worked out about them. */
const descriptionsOf = memoised<ConditionalGroup, WeakMap<DeclaredTarget, UncompiledLines>>(() => new WeakMap());

const bodyOf = memoised(({ body }: ConditionalGroup): { first: number; last: number; hasCode: boolean } => {
  const { line, column, endLine, endColumn } = placeOfSpan(body);
  // The body's edges may lie on the lines of its directives.
  const first = column > 1 ? line + 1 : line;
  const last = endColumn > 1 && body.end === body.file.text.length ? endLine : endLine - 1;
  return { first, last, hasCode: holdsCode(body.file, linesFrom(first, last)) };
});

const endOf = memoised(({ body }: ConditionalGroup): number => body.end);

const takenByFile = memoised((groups: readonly ConditionalGroup[]) =>
  groupBy(new Set(groups.filter(({ isTaken }) => isTaken)), ({ file }) => file),
);

function describe(
  group: ConditionalGroup,
  met: readonly ConditionalGroup[],
  declared: DeclaredTarget,
): UncompiledLines {
  const { first, last } = bodyOf(group);
  const around = (takenByFile(met).get(group.file) ?? []).filter(
    (outer) => outer.index < group.index && endOf(outer) >= endOf(group),
  );
  return {
    path: group.file.path,
    first,
    last,
    conditions: group.conditions.map(({ span, macros, undefinedMacros }) => ({
      text: textOf(span),
      macros,
      undefinedMacros,
    })),
    why: whyInactive(
      new TestedMacros(group, declared),
      around.map((outer) => new TestedMacros(outer, declared)),
    ),
  };
}

/** Of two views of one group: it is in scope if any target could enter it, and any may know a way in. */
function moreOpen(left: UncompiledLines, right: UncompiledLines): UncompiledLines {
  const openness = ({ why }: UncompiledLines): number => (why.ways?.length ? 2 : Number(why.cause === "inactive"));
  return openness(right) > openness(left) ? right : left;
}

/** The lines that every unit which read their file left out. */
export function uncompiledLinesOf(units: readonly UnitResult[]): UncompiledLines[] {
  const listsByPath = new Map<string, UncompiledLines[][]>();
  for (const unit of units) {
    const byPath = groupBy(unit.inactiveGroups, ({ path }) => path);
    for (const path of [unit.path, ...unit.includes]) addTo(listsByPath, path, byPath.get(path) ?? []);
  }
  return [...listsByPath]
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([, lists]) => lists.map((list) => list.sort((a, b) => a.first - b.first)).reduce(intersection));
}

/** Two groups of a file either lie apart or one holds the other, so what they have in common is the inner one. */
function intersection(lefts: UncompiledLines[], rights: UncompiledLines[]): UncompiledLines[] {
  const common: UncompiledLines[] = [];
  for (let l = 0, r = 0; l < lefts.length && r < rights.length;) {
    const [left, right] = [lefts[l]!, rights[r]!];
    if (left.first === right.first) common.push(moreOpen(left, right));
    else if (left.first <= right.last && right.first <= left.last) common.push(left.first > right.first ? left : right);
    if (left.last <= right.last) l++;
    else r++;
  }
  return common;
}

export function gapOfGroup({ path, first, last, why }: UncompiledLines): Gap {
  const { cause, reason, advice } = why;
  return { path, line: first, endLine: last, cause, reason, ...(advice && { advice }) };
}
