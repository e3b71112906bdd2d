import { afterEach, expect, test, vi } from "vitest";
import { scaledToMemory } from "../../src/base/memory.js";

const gigabyte = 1024 ** 3;
const machine = vi.hoisted(() => ({ cores: 0, totalBytes: 0, heapBytes: 0 }));
vi.mock("node:os", () => ({ availableParallelism: () => machine.cores, totalmem: () => machine.totalBytes }));
vi.mock("node:v8", () => ({ getHeapStatistics: () => ({ heap_size_limit: machine.heapBytes }) }));
afterEach(() => vi.restoreAllMocks());

test.each([
  ["whole with 3 GB for each core", { cores: 2, total: 64, container: 0, heap: 4 }, 240],
  ["smaller with a small heap", { cores: 2, total: 64, container: 0, heap: 1 }, 80],
  ["smaller on a small machine", { cores: 2, total: 3, container: 0, heap: 4 }, 120],
  ["smaller in a small container", { cores: 2, total: 64, container: 3, heap: 4 }, 120],
  ["an eighth at least, however many cores a container sees", { cores: 64, total: 64, container: 2, heap: 4 }, 30],
])("a cache is %s", (_, { cores, total, container, heap }, bound) => {
  Object.assign(machine, { cores, totalBytes: total * gigabyte, heapBytes: heap * gigabyte });
  vi.spyOn(process, "constrainedMemory").mockReturnValue(container * gigabyte);
  expect(scaledToMemory(240)).toBe(bound);
});
