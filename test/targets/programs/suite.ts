import type { Target } from "../../../src/targets/target.js";
import { randomEnums, randomExpressions } from "./constants.js";
import { headerProgram } from "./headers.js";
import type { Program } from "./program.js";
import { Random } from "./random.js";
import { randomRecords } from "./records.js";

/** Debian packs the C++ compilers of these apart from the C ones. */
const withoutCpp = ["aarch64-linux", "powerpc"];

/** The programs for one target, by title, with `records` C records and the rest in proportion. */
export function programsFor(target: Target, records: number, seed: string): Record<string, Program> {
  const random = (title: string): Random => new Random(`${seed} ${target.name} ${title}`);
  const others = Math.ceil(records / 4);
  return {
    records: randomRecords(random("records"), target, "c", records),
    enums: randomEnums(random("enums"), target, "c", others),
    expressions: randomExpressions(random("expressions"), others),
    headers: headerProgram(target),
    ...(!withoutCpp.includes(target.name) && {
      classes: randomRecords(random("classes"), target, "c++", others),
      "C++ enums": randomEnums(random("C++ enums"), target, "c++", others),
    }),
  };
}

/** What `npm test` replays. */
export function sampleFor(target: Target): Record<string, Program> {
  return programsFor(target, 60, "sample");
}
