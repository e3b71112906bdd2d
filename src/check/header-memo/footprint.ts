/**
 * All that some work on a header's item can have read of its unit: the names that the item sought, those that the items so
 * found have sought in turn, and so on. Typing is lazy, so what has not been typed by the end of the work was not read.
 */
import { entryOf } from "../../base/maps.js";
import type { TopLevelItem } from "../../frontend/parse/syntax-unit.js";
import { isSourceFile } from "../../frontend/types/tree-queries.js";
import type { TypedUnit } from "../../frontend/types/typed-unit.js";
import { aspects, type Resolutions, resolutionsIn } from "./resolutions.js";

/** What a name comes to for an item, or from the end of the unit. Footprints have most in common, so each has one object. */
interface Question {
  readonly asker: TopLevelItem | undefined;
  readonly name: string;
  /** The unit in which it was last asked, by its number, and the answer there. */
  unit: number;
  answer: number;
}

export interface Footprint {
  readonly questions: readonly Question[];
  readonly answers: readonly number[];
  /** The unit that it was last found to hold in, by its number. */
  heldIn: number;
}

type Outline = Pick<TypedUnit, "items" | "lookups" | "language">;

/** Each method gives undefined for work that reached into a source file, as no other unit can then have the same. */
export class Footprints {
  private readonly questions = new Map<TopLevelItem | undefined, Map<string, Question>>();

  ofItem(unit: Outline, item: TopLevelItem): Footprint | undefined {
    const position = resolutionsIn(unit.items).positionOf(item);
    return this.from(unit, position === undefined ? [] : [position], []);
  }

  ofNames(unit: Outline, names: readonly string[]): Footprint | undefined {
    return this.from(unit, [], names);
  }

  private from(
    { items, lookups, language }: Outline,
    roots: readonly number[],
    names: readonly string[],
  ): Footprint | undefined {
    const resolutions = resolutionsIn(items);
    const asked = new Set<Question>();
    const reached = new Set(roots);
    const ask = (asker: number, name: string): void => {
      const item = items[asker];
      const ofItem = entryOf(this.questions, item, () => new Map<string, Question>());
      asked.add(entryOf(ofItem, name, () => ({ asker: item, name, unit: 0, answer: 0 })));
      for (const position of resolutions.found(asker, name)) reached.add(position);
    };
    for (const name of [...names, ...(lookups.of(items.length) ?? [])]) ask(items.length, name);
    for (const position of reached) {
      const item = items[position]!;
      if (isSourceFile(item.file) || resolutions.positionOf(item) !== position) return undefined;
      const sought = lookups.of(position);
      if (!sought) continue;
      for (const { name, isOrdinary, isTag } of item.declared) if (isOrdinary || isTag) ask(position, name);
      for (const name of sought) ask(position, name);
      ask(position, aspects.syntax);
      if (language.name === "c++") ask(position, aspects.directives);
      if (item.identifiers.has("enum")) ask(items.length, aspects.assertions);
    }
    const questions = [...asked];
    return { questions, answers: questions.map((each) => answerTo(each, resolutions)), heldIn: resolutions.number };
  }
}

export function holdsIn(footprint: Footprint, items: readonly TopLevelItem[]): boolean {
  const resolutions = resolutionsIn(items);
  const { questions, answers } = footprint;
  if (footprint.heldIn === resolutions.number) return true;
  for (let index = 0; index < questions.length; index++)
    if (answerTo(questions[index]!, resolutions) !== answers[index]) return false;
  footprint.heldIn = resolutions.number;
  return true;
}

/** Those that can be asked from the end of a unit. */
export function namesIn({ questions }: Footprint): string[] {
  return questions.map(({ name }) => name).filter((name) => name !== aspects.syntax && name !== aspects.directives);
}

function answerTo(question: Question, resolutions: Resolutions): number {
  if (question.unit !== resolutions.number) {
    const asker = question.asker ? resolutions.positionOf(question.asker) : resolutions.items.length;
    question.unit = resolutions.number;
    question.answer = asker === undefined ? -1 : resolutions.digestOf(asker, question.name);
  }
  return question.answer;
}
