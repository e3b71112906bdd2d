/** Sets of origins as a lattice: one entry for each storage and named object, up to a size past which all is unknown. */
import type { TokenRange } from "../../frontend/preprocess/token.js";
import type { Expression } from "../../frontend/types/tree.js";
import { isSamePlace } from "../../frontend/types/type-queries.js";
import type { Offset, Origin, RouteStep, Storage } from "../flow.js";
import type { Lattice } from "../solver.js";
import type { Packing } from "../summaries.js";
import { addOffsets, isSameOffset, joinOffsets } from "./offsets.js";
import { unknownOrigin } from "./storages.js";

export type Origins = readonly Origin[];

export const mostOrigins = 12;

/** Absorbs whatever it is joined with. */
export const tooManyOrigins: Origins = [unknownOrigin];

/** Returns `old` itself when `added` brings nothing new. */
export function joinOrigins(old: Origins, added: Origins): Origins {
  if (old === tooManyOrigins || added === tooManyOrigins) return tooManyOrigins;
  if (old.length === 0 && added.length === 1) return added;
  let joined = old;
  for (const origin of added) {
    const index = joined.findIndex(
      ({ storage, object }) => storage === origin.storage && object?.lvalue === origin.object?.lvalue,
    );
    const merged = index < 0 ? origin : joinOrigin(joined[index]!, origin);
    if (merged !== joined[index]) joined = index < 0 ? [...joined, merged] : joined.with(index, merged);
  }
  return joined.length > mostOrigins ? tooManyOrigins : joined;
}

function joinOrigin(old: Origin, added: Origin): Origin {
  const offset = joinOffsets(old.offset, added.offset);
  const address = old.address && added.address && joinOffsets(old.address, added.address);
  const object = old.object && { ...old.object, offset: joinOffsets(old.object.offset, added.object!.offset) };
  const isSame =
    isSameOffset(offset, old.offset) &&
    isSameOffset(address, old.address) &&
    isSameOffset(object?.offset, old.object?.offset);
  return isSame ? old : { storage: old.storage, offset, address, object, route: old.route };
}

export const originsLattice: Lattice<Origins> = { bottom: [], join: joinOrigins };

/** That a pointer has no origin, or too many, points into no tree. */
export const unlessPlaced: Packing<Origins, "none" | "unknown"> = {
  pack: (origins) => (origins === tooManyOrigins ? "unknown" : origins.length === 0 ? "none" : undefined),
  unpack: (packed) => (packed === "unknown" ? tooManyOrigins : []),
};

/** Past this many, the first steps of a route are left out. */
const longestRoute = 16;

export function withStep(origin: Origin, kind: RouteStep["kind"], at: Expression): Origin {
  return { ...origin, route: [...origin.route.slice(1 - longestRoute), { kind, at }] };
}

/** Two units each have a `Variable` of their own for one object. */
export function isSameStorage(left: Storage, right: Storage): boolean {
  if (left === right) return true;
  if (left.kind !== "variable" || right.kind !== "variable" || left.variable.name !== right.variable.name) return false;
  const [one, other] = [left.variable, right.variable];
  return (one.hasExternalLinkage && other.hasExternalLinkage) || isSamePlace(one.at, other.at);
}

export function unionOf<Item>(items: Iterable<Item>, originsOf: (item: Item) => Origins): Origins {
  let union: Origins = [];
  for (const item of items) {
    union = joinOrigins(union, originsOf(item));
    if (union === tooManyOrigins) break;
  }
  return union;
}

export function mapOrigins(origins: Origins, change: (origin: Origin) => Origin | Origins): Origins {
  if (origins === tooManyOrigins) return origins;
  return unionOf(origins, (origin) => {
    const changed = change(origin);
    return "storage" in changed ? [changed] : changed;
  });
}

export function moveOrigin({ storage, offset, address, object, route }: Origin, by: Offset): Origin {
  return {
    storage,
    route,
    offset: addOffsets(offset, by),
    address: address && addOffsets(address, by),
    object: object && { lvalue: object.lvalue, offset: addOffsets(object.offset, by) },
  };
}

/** In source order, as the order in which they were found depends on earlier questions. */
export function sortOrigins(origins: Origins): Origins {
  if (origins.length < 2) return origins;
  return origins.toSorted(
    (left, right) =>
      compareRanges(placeOf(left.storage), placeOf(right.storage)) ||
      compareRanges(left.object?.lvalue, right.object?.lvalue),
  );
}

/** Where storage is declared or made. */
export function placeOf(storage: Storage): TokenRange | undefined {
  if ("at" in storage) return storage.at;
  return "variable" in storage ? storage.variable.at : "function" in storage ? storage.function.at : undefined;
}

function compareRanges(left: TokenRange | undefined, right: TokenRange | undefined): number {
  const [first, second] = [left?.tokens[left.first], right?.tokens[right.first]];
  if (!first || !second) return Number(!first) - Number(!second);
  if (first.file.path !== second.file.path) return first.file.path < second.file.path ? -1 : 1;
  return first.start - second.start || left!.first - right!.first;
}
