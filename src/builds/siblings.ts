/** What sets apart the builds that one build stands for, so that code which only they compile can be checked as they do. */
import { uniqueBy } from "../base/collections.js";
import { memoised } from "../base/memoised.js";
import type { Sibling } from "../config/settings.js";
import { readFlags } from "../config/values.js";
import type { Build } from "./build.js";
import { buildLimits } from "./limits.js";

export function siblingsOf(build: Build, candidates: readonly Build[]): Sibling[] {
  const own = partsOf(build);
  const siblings = candidates
    .filter((other) => other.cpu?.value.name === build.cpu?.value.name && other.role === build.role)
    .map((other) => partsOf(other))
    .filter(({ rest }) => rest === own.rest)
    .map(({ macros }) => ({
      sets: [...macros].filter(([name, value]) => own.macros.get(name) !== value),
      lacks: [...own.macros.keys()].filter((name) => !macros.has(name)),
    }))
    .filter(({ sets }) => sets.length > 0);
  return uniqueBy(siblings, (each) => JSON.stringify(each)).slice(0, buildLimits.siblingsPerBuild);
}

const partsOf = memoised(({ system, family, chipOptions = [], options }: Build) => {
  const words = [...chipOptions, ...options].map(({ value }) => value);
  const { macros: definitions, include, forcedIncludes, flags } = readFlags(words, (path) => path);
  const macros = new Map<string, string>();
  const withParameters: string[] = [];
  for (const definition of [...definitions.values()].filter((each) => each !== null)) {
    const [, name, value = "1"] = /^(\w+)(?:=(.*))?$/s.exec(definition) ?? [];
    if (name) macros.set(name, value);
    else withParameters.push(definition);
  }
  return { macros, rest: JSON.stringify([system, family, include, forcedIncludes, flags, withParameters]) };
});
