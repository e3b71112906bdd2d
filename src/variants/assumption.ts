/** What a variant assumes beyond the declared configurations: as settings, and in words. */
import type { Switches } from "../check/coverage/switches.js";
import type { Settings } from "../config/settings.js";
import { markerOf } from "../frontend/preprocess/assumed.js";
import { inCode, listInWords, someInCode } from "../report/wording.js";

export interface Assumption {
  readonly switches: Switches;
  /** Added to the include folders, to choose among headers that tie. */
  readonly folders: readonly string[];
  /** The targets on which it reaches an `#error`. */
  readonly withoutTargets: readonly string[];
}

export const nothingAssumed: Assumption = { switches: new Map(), folders: [], withoutTargets: [] };

const longestName = 160;

/** The switches that differ from the declared configuration, by name. */
export function changesOf(switches: Switches): [subject: string, value: string][] {
  return [...switches]
    .filter((each): each is [string, string] => each[1] !== null)
    .sort(([a], [b]) => (a < b ? -1 : 1));
}

/** Equal for two assumptions that give the same settings. */
export function keyOf({ switches, folders, withoutTargets }: Assumption): string {
  return JSON.stringify([changesOf(switches), folders, withoutTargets]);
}

export function settingsUnder({ switches, folders, withoutTargets }: Assumption, settings: Settings): Settings {
  const defines = changesOf(switches).flatMap(([subject, value]) => [
    markerOf(subject),
    ...(isCall(subject) ? [] : [`${subject}=${value}`]),
  ]);
  const assumed = changesOf(switches).map(([subject]) => subject);
  const targets = settings.targets
    .filter(({ target }) => !withoutTargets.includes(target.name))
    // Where one target declares a macro, its own value wins.
    .map((each) => ({
      ...each,
      assumed: assumed.filter((name) => !each.defines.some((own) => own.split("=")[0] === name)),
      defines: [...defines, ...each.defines],
      include: [...each.include, ...folders],
    }));
  return { ...settings, targets };
}

/** A clause that can follow "assumes that". */
export function inWords({ switches, folders }: Assumption): string {
  const changes = changesOf(switches);
  const calls = changes.map(([subject]) => subject).filter(isCall);
  const macros = changes
    .filter(([subject]) => !isCall(subject) && !calls.some((call) => call.endsWith(`(${subject})`)))
    .map(([name, value]) => (value === "1" || value === name ? name : `${name}=${value}`));
  const clause = (names: readonly string[], state: string): string[] =>
    names.length > 0 ? [`${someInCode(names.map(clipped))} ${names.length === 1 ? "is" : "are"} ${state}`] : [];
  return listInWords([
    ...(folders.length > 0 ? [`headers come from ${listInWords(folders.map(clipped).map(inCode))}`] : []),
    ...clause(macros, "defined"),
    ...clause(
      calls.map((call) => call.replaceAll(",", ", ")),
      "true",
    ),
  ]);
}

function isCall(subject: string): boolean {
  return subject.includes("(");
}

function clipped(name: string): string {
  return name.length > longestName ? `${name.slice(0, longestName - 3)}...` : name;
}
