import { UncheckableError } from "../base/errors.js";

/** What build files may ask of us. A project that goes past one is left out whole, and named. */
export const buildLimits = {
  fileBytes: 4 * 1024 * 1024,
  /** ESP-IDF writes about 10 kB for each of a thousand files. */
  databaseBytes: 32 * 1024 * 1024,
  /** Makefiles, `CMakeLists.txt` and the like at which reading may begin. Those around the files to check come first. */
  projects: 500,
  /** The files asked for at once, and how often. They bound the requests that a review spends on build files. */
  filesPerBatch: 750,
  batches: 4,
  /** Includes, calls and variables within each other. */
  depth: 100,
  /** The characters in one value. */
  valueLength: 2_000_000,
  /** A step is about one statement, or twenty characters of expanded text. */
  stepsPerProject: 2_000_000,
  /** No further project is begun after this many. */
  stepsInAll: 3_000_000,
  /** The boards, presets or toolchain files for which one project is read. */
  variantsPerProject: 8,
  /** The folders with a Makefile of their own, of which a Makefile includes one; and the cross files for which Meson is read. */
  portsPerProject: 32,
  /** The symbols of Kconfig by which one Makefile chooses a CPU. */
  cpusPerMakefile: 16,
  /** The files of a Meson project that are opened to see whether they are cross files. */
  crossFilesPerProject: 64,
  /** Once all projects together have taken this many steps, each is read only for its first. */
  stepsForVariants: 400_000,
  /** The builds that one file is checked for. Each costs as much as a target does. */
  buildsPerFile: 4,
  /** The further builds, which differ from one of those only in their macros, that a variant may try. */
  siblingsPerBuild: 16,
} as const;

/** Counts one project's work, and throws `UncheckableError` past a limit. */
export class Budget {
  steps = 0;
  private depth = 0;

  constructor(
    private readonly mostSteps: number = buildLimits.stepsPerProject,
    /** Those that earlier projects took. */
    private readonly stepsBefore = 0,
  ) {}

  spend(steps = 1): void {
    this.steps += steps;
    if (this.steps > this.mostSteps)
      throw new UncheckableError(`reading it takes more than ${buildLimits.stepsPerProject} steps`);
  }

  /** Pays for a text that was made. */
  text(text: string): string {
    this.allow(text.length);
    return text;
  }

  /** Pays for a text that is about to be made. */
  allow(length: number): void {
    if (length > buildLimits.valueLength)
      throw new UncheckableError(`a value in it grows past ${buildLimits.valueLength} characters`);
    this.spend(1 + length / 20);
  }

  /** `items.map(make).join(separator)`, which stops as soon as the result is too long. */
  join<Item>(items: readonly Item[], separator: string, make: (item: Item) => string): string {
    let length = 0;
    const parts = items.map((item) => {
      const part = make(item);
      this.spend();
      if ((length += part.length + separator.length) > buildLimits.valueLength) this.allow(length);
      return part;
    });
    return this.text(parts.join(separator));
  }

  /** The first variants, for as long as reading them is cheap. */
  variants<Variant, Result>(
    all: readonly Variant[],
    read: (variant: Variant) => readonly Result[],
    most: number = buildLimits.variantsPerProject,
  ): Result[] {
    return [...all.slice(0, 1).flatMap((each) => read(each)), ...this.further(all.slice(1), read, most - 1)];
  }

  /** The same for a project that has been read once already. */
  further<Variant, Result>(
    all: readonly Variant[],
    read: (variant: Variant) => readonly Result[],
    most: number = buildLimits.variantsPerProject - 1,
  ): Result[] {
    return all
      .slice(0, most)
      .flatMap((each) => (this.stepsBefore + this.steps < buildLimits.stepsForVariants ? read(each) : []));
  }

  nested<Result>(work: () => Result): Result {
    if (this.depth >= buildLimits.depth)
      throw new UncheckableError(`its includes, calls or variables nest more than ${buildLimits.depth} deep`);
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }
}
