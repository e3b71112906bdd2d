import type { Level } from "./settings.js";

/** The most serious first. */
export const levels = ["error", "warning", "note"] as const satisfies readonly Level[];
export const ruleLevels = [...levels, "off"] as const;
export const failLevels = [...levels, "never"] as const;

export function failsAt(level: Level, failOn: Level | "never"): boolean {
  return failOn !== "never" && levels.indexOf(level) <= levels.indexOf(failOn);
}
