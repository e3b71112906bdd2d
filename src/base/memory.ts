import { availableParallelism, totalmem } from "node:os";
import { getHeapStatistics } from "node:v8";

/** With this much for a process, its caches have their whole size. */
const ampleBytes = 3 * 1024 ** 3;
/** A container may see many more cores than it has workers. */
const leastBytesPerCore = ampleBytes / 8;

/**
 * The bound of a cache, made smaller where the heap is, or the memory for each core's worker. What earlier files left
 * must not cost a file its check.
 */
export function scaledToMemory(bound: number): number {
  const machineBytes = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const bytesPerCore = Math.max(machineBytes / availableParallelism(), leastBytesPerCore);
  return Math.ceil((bound * Math.min(ampleBytes, bytesPerCore, getHeapStatistics().heap_size_limit)) / ampleBytes);
}
