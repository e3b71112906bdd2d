import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/**
 * For a process of our own. The analysis is thousands of small functions over trees of many shapes, where inlining
 * costs the optimising compiler more than it wins. Nor should V8 learn from the first trees that such objects live long.
 */
export function tuneV8(): void {
  setFlagsFromString("--no-turbo-inlining --no-allocation-site-pretenuring");
}

/**
 * For one of several workers, which leave the optimising compiler no core of its own. Compiling all that V8 takes for
 * hot then costs more than it wins, so it waits longer. V8 11, in Node 20, has another name for that setting.
 */
export function tuneV8ForCrowd(): void {
  const patience = process.versions.v8.startsWith("11.")
    ? "--interrupt-budget=700000"
    : "--invocation-count-for-turbofan=30000";
  setFlagsFromString(`--always-sparkplug ${patience}`);
}

/** V8 would otherwise let the heap grow to four times what is alive before it collects again. */
export function limitHeapGrowth({ isHuge = false }): void {
  setFlagsFromString(`--heap-growing-percent=${isHuge ? 10 : 50}`);
}

export function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  (runInNewContext("gc") as () => void)();
}
