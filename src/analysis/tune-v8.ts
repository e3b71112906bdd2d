import { setFlagsFromString } from "node:v8";

/**
 * For a process of our own. The analysis is thousands of small functions over trees of many shapes, where inlining
 * costs the optimising compiler more than it wins: without it a cold check takes a third less CPU time.
 */
export function tuneV8(): void {
  setFlagsFromString("--no-turbo-inlining");
}
