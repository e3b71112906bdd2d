import { getHeapStatistics } from "node:v8";

const usualHeapBytes = 3 * 1024 ** 3;

/** The bound of a cache, made smaller where the heap is. What earlier files left must not cost a file its check. */
export function scaledToHeap(bound: number): number {
  return Math.ceil(bound * Math.min(1, getHeapStatistics().heap_size_limit / usualHeapBytes));
}
