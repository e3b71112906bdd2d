/** The names that standards, compilers and vendors have for byte order, from `models/byte-order.json`. */
import { readModel } from "./read-model.js";

export interface Swap {
  readonly bits: number;
  readonly converts: "from host" | "to host" | "either way";
  /** The order that it converts to or from. It does nothing on a target of that order. Unset for one that always swaps. */
  readonly order?: ByteOrder;
}

type ByteOrder = "big" | "little";

interface ByteOrderModel {
  readonly swaps: readonly (Swap & { readonly names: readonly string[] })[];
  readonly macros: readonly string[];
  readonly typesInStatedOrder: readonly string[];
  readonly recordsInStatedOrder: readonly string[];
  readonly storedOrders: Record<ByteOrder, { readonly types: readonly string[]; readonly members: readonly string[] }>;
}

const model = readModel<ByteOrderModel>("byte-order.json");

/** Functions and macros such as `htonl`, `bswap_16` and `le32toh`. */
export const standardSwaps: ReadonlyMap<string, Swap> = new Map(
  model.swaps.flatMap((swap) => swap.names.map((name) => [name, swap] as const)),
);

/** Macros such as `__BYTE_ORDER__`. */
export const byteOrderMacros: ReadonlySet<string> = new Set(model.macros);

/** Typedefs such as `in_port_t`, and the tags of structs such as `in_addr`, whose bytes lie alike on every target. */
export const typesInStatedOrder: ReadonlySet<string> = new Set(model.typesInStatedOrder);
export const recordsInStatedOrder: ReadonlySet<string> = new Set(model.recordsInStatedOrder);

/** The order of typedefs such as `__be16`, and of members such as `sockaddr_in.sin_port`, which never hold a plain number. */
export const storedOrders: ReadonlyMap<string, ByteOrder> = new Map(
  (["big", "little"] as const).flatMap((order) => {
    const { types, members } = model.storedOrders[order];
    return [...types, ...members].map((name) => [name, order] as const);
  }),
);
