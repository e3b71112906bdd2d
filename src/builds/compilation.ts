/** Makes the facts of a `Build` from one command line. */
import type { Build, Stated } from "./build.js";
import { joinValues, optionsOf, type Whereabouts } from "./command-line.js";
import { cpuOfCommand } from "./cpus/compilers.js";
import type { Reading } from "./reading.js";

export interface Compilation extends Omit<Whereabouts, "listing"> {
  readonly compiler?: Stated;
  readonly words: readonly Stated[];
  /** A part number that the project names apart from its flags. */
  readonly chip?: Stated;
}

export type CompilationFacts = Pick<Build, "cpu" | "isNative" | "isForeign" | "options" | "chipOptions">;

export function factsOf(compilation: Compilation, source: string, reading: Reading): CompilationFacts {
  reading.budget.spend(4 * compilation.words.length);
  const words = joinValues(compilation.words);
  const { unsupported, ...facts } = cpuOfCommand(compilation.compiler, words, compilation.chip);
  if (unsupported) reading.leaveOut(source, noTargetFor(unsupported.value));
  return {
    ...facts,
    ...(unsupported && { isForeign: true }),
    options: optionsOf(words, { ...compilation, listing: reading.listing }),
  };
}

export function noTargetFor(name: string): string {
  return `it builds for \`${name}\`, which no built-in target is known to describe`;
}
