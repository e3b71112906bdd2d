/** What well-known functions do with their arguments, from `models/functions/`. Numbers are the positions of arguments. */

import { readModel } from "./read-model.js";

export interface FunctionModel {
  /** Each also stands for its `__builtin_` twin. A model with nothing else says that no object is accessed. */
  readonly names: readonly string[];
  readonly isBuiltInOnly?: boolean;
  /** What it does to a block of memory. `io` moves bytes between the program and a file, a socket or a device. */
  readonly effect?: "copy" | "compare" | "fill" | "io";
  readonly destination?: number;
  readonly source?: number;
  /** The arguments whose product is the block's length in bytes. */
  readonly lengths?: readonly number[];
  /** The argument that points just past the source, where none gives the length. */
  readonly end?: number;
  /** Points to a struct that holds the addresses of the blocks to send or receive. */
  readonly descriptor?: number;
  /** Fresh storage, its first argument, or a pointer to somewhere in what that points to. */
  readonly returns?: "allocation" | "first" | "within-first";
  /** The arguments whose product is the size of an allocation. */
  readonly sizes?: readonly number[];
  /** Gives the alignment of the result. */
  readonly alignment?: number;
  readonly frees?: number;
  /** It calls `function` with `context` as that function's `parameter`. */
  readonly callback?: { readonly function: number; readonly context: number; readonly parameter: number };
  /** The format of a function like `scanf`. Each argument after it is stored through. */
  readonly scans?: number;
  /** What an integer result is of the first argument. */
  readonly result?: "magnitude" | "bit index" | "bit count";
}

export type FunctionModels = ReadonlyMap<string, FunctionModel>;

export function byName(models: readonly FunctionModel[]): FunctionModels {
  return new Map(
    models.flatMap((model) =>
      model.names
        .flatMap((name) => [...(model.isBuiltInOnly ? [] : [name]), `__builtin_${name}`])
        .map((name) => [name, model]),
    ),
  );
}

export const standardFunctions = byName(readModel<FunctionModel[]>("functions", "standard.json"));
