import { setFlagsFromString } from "node:v8";

/**
 * For a process of our own. The analysis is thousands of small functions over trees of many shapes, where inlining
 * costs the optimising compiler more than it wins: without it a cold check takes a third less CPU time.
 */
export function tuneV8(): void {
  setFlagsFromString("--no-turbo-inlining");
}

/**
 * For one of several workers, which leave the optimising compiler no core of its own. Compiling all that V8 takes for
 * hot then costs more than it wins, so it waits five times as long. Nor should V8 learn from the first trees that such
 * objects live long. Together these save a sixth of the CPU time. They were measured on V8 11, and later ones name them otherwise.
 */
export function tuneV8ForCrowd(): void {
  if (!process.versions.v8.startsWith("11.")) return;
  setFlagsFromString("--interrupt-budget=700000 --always-sparkplug --no-allocation-site-pretenuring");
}
