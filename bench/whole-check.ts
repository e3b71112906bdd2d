/** Cold checks of a whole project: each tool starts anew, and castwise has no cache. */
import { medians } from "./measure.js";
import { duelCells, duelHeadings, printTable, ratio, sampleCells, sampleHeadings } from "./table.js";
import {
  allTargets,
  castwise,
  clangAnalyzer,
  clangTidy,
  cppcheck,
  eightTargets,
  firstTarget,
  type Project,
} from "./tools.js";

export async function benchCheck(project: Project, runs: number): Promise<void> {
  const { four, tidy, eight, tidyEight } = await medians(runs, {
    four: () => castwise(project, allTargets),
    tidy: () => clangTidy(project),
    eight: () => castwise(project, eightTargets),
    tidyEight: () => clangTidy(project, eightTargets),
  });
  printTable("Cold check", [
    duelHeadings,
    duelCells("four targets", four, "clang-tidy", tidy),
    duelCells("eight targets", eight, "clang-tidy", tidyEight),
  ]);
}

/** One run on one target, since the analyzer takes many times as long as the others. */
export async function benchAnalyzer(project: Project): Promise<void> {
  const [ours, theirs] = [await castwise(project, firstTarget), await clangAnalyzer(project, firstTarget)];
  printTable("Cold check against a tool that follows values, one run", [
    duelHeadings,
    duelCells("one target", ours, "clang --analyze", theirs),
  ]);
}

export async function benchVariants(project: Project, runs: number): Promise<void> {
  const { plain, more } = await medians(runs, {
    plain: () => castwise(project, allTargets),
    more: () => castwise(project, allTargets, { variants: true }),
  });
  printTable("Cold check of the code that is switched off too, four targets", [
    ["work", ...sampleHeadings, "against the first row"],
    ["--no-variants", ...sampleCells(plain)],
    ["the default", ...sampleCells(more), ratio(more, plain)],
  ]);
}

export async function benchCppcheck(project: Project, runs: number, scratch: string): Promise<void> {
  const stops = new Set<string>();
  const { ours, theirs } = await medians(runs, {
    ours: () => castwise(project, allTargets),
    theirs: () => cppcheck(project, scratch, (message) => stops.add(message)),
  });
  printTable("Cold check, against Cppcheck with its MISRA addon", [
    ["tool", ...sampleHeadings, "against the first row"],
    ["castwise, four targets", ...sampleCells(ours)],
    ["Cppcheck, one target", ...sampleCells(theirs), ratio(theirs, ours)],
  ]);
  if (stops.size === 0) return;
  console.log(`\nCppcheck gave up at ${stops.size} places, so its time is too low to be a baseline:`);
  for (const message of stops) console.log(`- ${message}`);
}
