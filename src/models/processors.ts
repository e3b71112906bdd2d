/** What a family of processors does with addresses, from `models/processors.json`. */
import type { Target } from "../targets/target.js";
import { readModel } from "./read-model.js";

export interface Processor {
  /** The macro that its compilers predefine, and the values that it must have, if any. The last family has none. */
  readonly macro?: string;
  readonly values?: readonly string[];
  /** Code and data do not share an address space, so a function cannot be read, nor data be called. */
  readonly hasSeparateCodeSpace?: boolean;
  /** A call through a pointer traps unless the function has as many parameters and results, of the same machine types. */
  readonly checksCallTypes?: boolean;
  /** It runs only Thumb code, and faults on a call through an address whose lowest bit is clear. */
  readonly needsThumbBit?: boolean;
  /** No instruction needs more alignment than this, whatever the ABI gives a type. */
  readonly strictestAlignBytes?: number;
  /** What a misaligned access causes, in its manuals' words. */
  readonly alignmentFault?: string;
  /** Where it has plain memory, or a register that never changes. A store to flash programs it, so flash is not writable. */
  readonly memory: readonly { readonly start: string; readonly end: string; readonly isWritable: boolean }[];
}

const processors = readModel<readonly Processor[]>("processors.json");

export function processorOf({ macros }: Target): Processor {
  return processors.find(
    ({ macro, values }) => macro === undefined || (macro in macros && (values?.includes(macros[macro]!) ?? true)),
  )!;
}
