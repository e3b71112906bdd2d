import { groupBy, uniqueBy } from "../../base/collections.js";
import type { DeclaredTarget } from "../../config/settings.js";
import type { Span } from "../../files/source-file.js";
import type { TopLevelItem } from "../../frontend/parse/syntax-unit.js";
import type { ConditionalGroup, PreprocessedUnit } from "../../frontend/preprocess/preprocessed-unit.js";
import { siteOf } from "../../frontend/preprocess/site.js";
import type { TypedUnit } from "../../frontend/types/typed-unit.js";
import { hangsOnUnknownMacro } from "../../frontend/preprocess/unknown-macros.js";
import { isHeaderPath } from "../../files/language.js";
import { placeOfSpan } from "../findings/places.js";
import type { Translation } from "../reading/front-end.js";
import type { ReachedError } from "../result.js";
import { type Switches, waysOutOf } from "./switches.js";
import { TestedMacros } from "./tested-macros.js";
import type { Gap } from "./unchecked.js";

/** An `#error`, or a second definition, at which a target's compiler would give a unit up. A variant that leads to one is no real build. */
export interface Stop {
  readonly unit: string;
  readonly target: string;
  /** Those that the conditions around it looked up. */
  readonly macros: readonly string[];
  /** How the macros might be set to avoid it. */
  readonly waysOut: readonly Switches[];
}

const longestMessage = 200;

/** A header that is checked alone lacks the macros that its includers define, so what it reaches says nothing. */
export function errorsForWantOfMacros({ mainFile, errors }: PreprocessedUnit): ReachedError[] {
  if (isHeaderPath(mainFile.path)) return [];
  return errors.flatMap(({ span, message, groups }) => {
    const wantsMacro = groups.slice(-1).some(hangsOnUnknownMacro);
    if (!wantsMacro || span.file.isBuiltIn) return [];
    const { path, line } = placeOfSpan(span);
    return { path, line, message: message.replace(/^"(.*)"$/s, "$1").slice(0, longestMessage) };
  });
}

export function stopsOf({ preprocessed, typed }: Translation, declared: DeclaredTarget): Gap[] {
  const { mainFile, errors } = preprocessed;
  const gapAt = (span: Span, ...nests: (readonly ConditionalGroup[])[]): Gap => {
    const { path, line, endLine } = placeOfSpan(span);
    const tested = nests.map((groups) => groups.map((group) => new TestedMacros(group, declared)));
    const stop = {
      unit: mainFile.path,
      target: declared.target.name,
      macros: tested.flat().flatMap(({ names }) => names),
      waysOut: tested.flatMap((each) => each.slice(-1).flatMap(waysOutOf)),
    };
    return { path, line, endLine, cause: "config", reason: `${stop.unit} stops here on ${stop.target}`, stop };
  };
  const groupsAround = ({ file, start }: Span): ConditionalGroup[] =>
    preprocessed.groups.filter(
      (group) => group.file === file && group.isTaken && group.body.start <= start && start < group.body.end,
    );
  return [
    ...errors.filter(({ span }) => !span.file.isBuiltIn).map(({ span, groups }) => gapAt(span, groups)),
    ...conflictingDefinitions(typed).map((spans) => gapAt(spans[1]!, ...spans.map(groupsAround))),
  ];
}

/**
 * Two ports that are switched on at once may each define one function of C. With two signatures, one port's calls would be judged
 * by the other's.
 */
function conflictingDefinitions({ items, language }: TypedUnit): Span[][] {
  const functions =
    language.name === "c" ? items.filter(({ form, file }) => form === "function" && !file.isBuiltIn) : [];
  const headOf = ({ tokens }: TopLevelItem): string => {
    const body = tokens.findIndex(({ text }) => text === "{");
    return tokens
      .slice(0, body)
      .map(({ text }) => text)
      .join(" ");
  };
  return [...groupBy(functions, ({ names }) => names[0])]
    .map(([name, same]) => (name !== undefined && same.length > 1 ? uniqueBy(same, headOf) : []))
    .filter((rivals) => rivals.length > 1)
    .map((rivals) => rivals.map(({ tokens }) => siteOf({ tokens, first: 0, last: 0 }).span));
}
