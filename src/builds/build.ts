/** What a reader of build files gives. */
import type { TargetFields } from "../targets/fields.js";

/** A fact with the place that states it, such as `Makefile:12`. */
export interface Stated<Value = string> {
  readonly value: Value;
  readonly origin: string;
}

export interface Cpu {
  /** What reports call it. */
  readonly name: string;
  /** The built-in target that it is judged as. */
  readonly base: string;
  /** Where this toolchain departs from that target. */
  readonly changes?: TargetFields;
}

/** Where several describe one file on one CPU, the earlier is believed. */
export const buildSystems = [
  "compilation database",
  "PlatformIO",
  "CMake",
  "Make",
  "Eclipse",
  "Keil",
  "IAR",
  "Atmel Studio",
  "Meson",
  "Visual Studio",
  "CubeMX",
  "Arduino",
  "header",
] as const;
export type BuildSystem = (typeof buildSystems)[number];

/** Some files, and the one way in which they are compiled. */
export interface Build {
  /** Of the environment, executable, board or configuration. */
  readonly name: string;
  readonly system: BuildSystem;
  /** The build file at which reading began. */
  readonly source: string;
  /** The project's own folder; `.` for the repository's root. */
  readonly folder: string;
  /**
   * A `secondary` build, such as a host test or a part that is off by default, counts only for the files that no `main`
   * one compiles. A `hint` is a file that names a chip or a platform but is no build, and counts only where none is.
   * An `additional` one counts for its files beside whatever else does, and says nothing of their neighbours.
   */
  readonly role: "main" | "secondary" | "hint" | "additional";
  /** Undefined for the developer's own machine, and where the files do not say. */
  readonly cpu?: Stated<Cpu>;
  /** It is known to run on the developer's own machine. */
  readonly isNative?: boolean;
  /** It names a compiler or CPU that no built-in target describes. */
  readonly isForeign?: boolean;
  /** Tells apart the chips of two vendors that have one CPU, and so take different branches of the same file. */
  readonly family?: string;
  /** In order, each as one word: `-DA=1`, `-UA`, `-Ifolder`, `-includefile`, `-std=c99` or a flag that changes a target. */
  readonly options: readonly Stated[];
  /** The same, for what follows from the chip or board and so does not hold on another. */
  readonly chipOptions?: readonly Stated[];
  readonly platforms: readonly Stated[];
  /** The source files that it is known to compile. */
  readonly files: readonly string[];
}

/** A build file, or a part of one, that was left out. */
export interface Problem {
  readonly path: string;
  readonly reason: string;
  /** Further build files that are left out for the same reason. */
  readonly others?: readonly string[];
}

/** Unlike `arm-none-eabi`, which only stands for some CPU. */
export function hasExactCpu({ cpu }: Build): boolean {
  return cpu !== undefined && cpu.value.name === cpu.value.base;
}

export function stated<Value>(value: Value, origin: string): Stated<Value> {
  return { value, origin };
}

/** Stands in a text for what only running something would tell, such as `$(shell git describe)`. */
export const unknown = "\uE000";
