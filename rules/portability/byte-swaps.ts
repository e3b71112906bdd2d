/** How code speaks of byte order. Each C library, kernel and network stack has its own prefix for the same functions. */
import { usesOfOperand } from "../common/operands.js";

const swapName =
  /(?:^|_)(?:(?:hton|ntoh)(s|ll?)|(?:bswap|swab|byteswap|swap)_?(16|32|64)|byteswap_(ushort|ulong|uint64)|(?:hto|cpu_to_)[bl]e(16|32|64)|[bl]e(16|32|64)(?:toh|_to_cpu|_to_host)|(?:[bl]e2host|host2[bl]e|host_to_[bl]e)_?(16|32|64))$/i;
const bitsByWord: Readonly<Record<string, number>> = { s: 16, l: 32, ll: 64, ushort: 16, ulong: 32, uint64: 64 };

/** The width that a function such as `htonl`, `bswap_16` or `le32toh` works on; undefined for any other name. */
export function swapWidthOf(name: string): number | undefined {
  const word = swapName.exec(name)?.slice(1).find(Boolean)?.toLowerCase();
  return word === undefined ? undefined : (bitsByWord[word] ?? Number(word));
}

/** The calls in an operand's function that swap it. */
export const swapsOf = usesOfOperand((node) =>
  node.kind === "call" && swapWidthOf(node.name ?? "") !== undefined ? node.arguments.slice(0, 1) : [],
);

/** What `htonl` or `cpu_to_le16` is given is still in the target's own order. */
export function takesHostOrder(name: string): boolean {
  return /hto[nbl]|cpu_to_|host(2|_to_)/i.test(name);
}

export function speaksOfByteOrder(name: string): boolean {
  return /endian|byte_?order|^_*(ARM|THUMB|MIPS|AARCH64|XTENSA_)E[BL]_*$/i.test(name);
}
