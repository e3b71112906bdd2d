import { createFlow } from "../../src/analysis/create-flow.js";
import { createLibrary } from "../../src/analysis/effects/library.js";
import type { TypedUnit } from "../../src/frontend/types/tree.js";
import { standardFunctions } from "../../src/models/functions.js";
import { Program } from "../../src/program/program.js";
import { ProgramUnits } from "../../src/program/program-units.js";
import { SourceFinder } from "../../src/program/sources.js";

/** The analysis of a program that has only this unit. */
export function flowOf(unit: TypedUnit) {
  const finder = new SourceFinder(new Map(), () => undefined);
  const units = new ProgramUnits({ finder, builds: () => false, translate: () => undefined });
  const program = new Program(unit.target, createLibrary(standardFunctions, {}), units);
  program.admit(unit, "main.c");
  return createFlow(program.analysis, unit);
}
