/** Narrows what went unchecked to the lines in scope: the chosen files in a check, and the changed lines in a review. */
import { entryOf } from "../../base/maps.js";
import type { Settings } from "../../config/settings.js";
import { languageOfPath } from "../../files/language.js";
import { isLfsPointer } from "../../files/lfs-pointer.js";
import type { SourceFile } from "../../files/source-file.js";
import { lineCountOf } from "../code-lines.js";
import { targetsBuilding } from "../reading/front-end.js";
import type { Coverage, RunCoverage } from "../result.js";
import { holdsCode, linesFrom, linesOfCode } from "./lines-of-code.js";
import { distinctGaps, type Gap, lfsAdvice, named, type Region, type Unchecked } from "./unchecked.js";
import { blamingSdk, gapsOfChangedPins } from "./unread-sdks.js";

export interface Scope {
  /** Without the ignored ones. */
  readonly paths: readonly string[];
  /** Undefined for a file that is not text, or is past a limit. */
  readonly fileOf: (path: string) => SourceFile | undefined;
  readonly hasLine: (path: string, line: number) => boolean;
  /** Whether a file was read, as a unit or as a header. */
  readonly wasRead: (path: string) => boolean;
  /** Gaps that count wherever they lie, such as a search that was cut short. */
  readonly otherGaps?: readonly Gap[];
}

export function scopedCoverage({ gaps, ...counts }: RunCoverage, scope: Scope, settings: Settings): Coverage {
  const paths = new Set(scope.paths);
  const linesIn = ({ path, line, endLine }: Region): number[] => {
    const file = paths.has(path) ? scope.fileOf(path) : undefined;
    return file
      ? linesFrom(line, endLine).filter((each) => scope.hasLine(path, each) && linesOfCode(file).has(each))
      : [];
  };
  const isTouched = (gap: Gap): boolean => {
    if (gap.stop) return false;
    if (gap.cause === "search-limit") return true;
    const lines = linesIn(gap);
    if (lines.length > 0) return !isGroup(gap) || holdsCode(scope.fileOf(gap.path)!, lines);
    return gap.origins?.some((origin) => linesIn(origin).length > 0) ?? false;
  };
  const wholeFile = (path: string): Region => {
    const file = scope.fileOf(path);
    return { path, line: 1, endLine: file ? lineCountOf(file) - Number(/[\r\n]$/.test(file.text)) : 1 };
  };

  const listed = distinctGaps([
    ...[...gaps, ...scope.paths.flatMap((path) => unreadFile(wholeFile(path), scope, settings))].filter(isTouched),
    ...counts.skipped.map(({ path, reason }): Gap => ({ ...wholeFile(path), cause: "skipped", reason })),
    ...(scope.otherGaps ?? []),
    ...gapsOfChangedPins(settings),
    ...(paths.size > 0 ? settings.unreadConfig.map(configGap) : []),
  ]);
  const code = scope.paths.reduce((sum, path) => sum + linesIn(wholeFile(path)).length, 0);
  const outOfScope = countLines(listed.filter(isOutOfScope), linesIn);
  const notChecked = countLines(
    listed.filter(({ isCheckedElsewhere }) => !isCheckedElsewhere),
    linesIn,
  );
  return {
    ...counts,
    unchecked: listed.map((gap) => published(blamingSdk(gap, settings))),
    lines: { code: code - outOfScope, checked: code - notChecked },
  };
}

function isGroup(gap: Gap): boolean {
  return gap.cause === "inactive" || isOutOfScope(gap);
}

function isOutOfScope({ cause }: Gap): boolean {
  return cause === "disabled" || cause === "other-platform";
}

function unreadFile(region: Region, { fileOf, wasRead }: Scope, settings: Settings): Gap[] {
  const { path } = region;
  if (!wasRead(path) && languageOfPath(path) && targetsBuilding(path, settings).length === 0) {
    if (settings.targetsAreFound) {
      const reason = "the file is built for a CPU that no built-in target describes";
      const advice = `declare that CPU under \`targets\`, or add ${named(path)} to \`ignore\``;
      return [{ ...region, cause: "no-target", reason, advice }];
    }
    const advice = `add ${named(path)} to a target's \`paths\`, or to \`ignore\``;
    return [{ ...region, cause: "no-target", reason: "no target's `paths` take the file in", advice }];
  }
  const file = fileOf(path);
  if (!file || !isLfsPointer(file)) return [];
  const reason = "the file is a Git LFS pointer, and its contents are not in the repository";
  return [{ ...region, cause: "lfs-pointer", reason, advice: lfsAdvice }];
}

function configGap({ path, line, problem }: Settings["unreadConfig"][number]): Gap {
  const advice = "copy the settings that `_extends` names into this repository";
  return { path, line, endLine: line, cause: "config", reason: problem.replace(/\.$/, ""), advice };
}

function countLines(gaps: readonly Gap[], linesIn: (region: Region) => number[]): number {
  const byPath = new Map<string, Set<number>>();
  for (const gap of gaps) {
    const lines = entryOf(byPath, gap.path, () => new Set());
    for (const line of linesIn(gap)) lines.add(line);
  }
  return [...byPath.values()].reduce((sum, { size }) => sum + size, 0);
}

function published(gap: Gap): Unchecked {
  const { path, line, endLine, reason, cause, advice } = gap;
  return { path, line, endLine, reason, cause, inScope: !isOutOfScope(gap), ...(advice && { advice }) };
}
