import { execFile } from "node:child_process";
import { availableParallelism } from "node:os";
import PQueue from "p-queue";

export interface Command {
  readonly program: string;
  readonly args: readonly string[];
  readonly cwd: string;
}

export interface Outcome {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Sample {
  readonly seconds: number;
  /** Undefined for work in a process that was running already. */
  readonly usage?: { readonly cpuSeconds: number; readonly peakMb: number };
}

export const cores = availableParallelism();

export function execute({ program, args, cwd }: Command): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd, maxBuffer: 1 << 29 }, (error, stdout, stderr) => {
      if (error?.code === "ENOENT") reject(new Error(`${program} is not installed; see docs/performance.md`));
      else if (error && typeof error.code !== "number") reject(error);
      else resolve({ status: error ? Number(error.code) : 0, stdout, stderr });
    });
  });
}

export function onEveryCore<T, R>(inputs: readonly T[], work: (input: T) => Promise<R>): Promise<R[]> {
  const queue = new PQueue({ concurrency: cores });
  return Promise.all(inputs.map((input) => queue.add(() => work(input))));
}

export async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Runs the commands, as many at once as there are cores. The peak is that of the largest process, children included. */
export async function measure(commands: readonly Command[]): Promise<Sample & { outcomes: Outcome[] }> {
  let outcomes: Outcome[] = [];
  const seconds = await secondsOf(async () => {
    outcomes = await onEveryCore(commands, ({ program, args, cwd }) =>
      execute({ program: "/usr/bin/time", args: ["--quiet", "--format=\n%U %S %M", program, ...args], cwd }),
    );
  });
  const usages = outcomes.map(({ stderr }) => stderr.trimEnd().split("\n").at(-1)!.split(" ").map(Number));
  const cpuSeconds = usages.reduce((sum, [user, system]) => sum + user! + system!, 0);
  const peakMb = Math.max(...usages.map(([, , peakKb]) => peakKb! / 1024));
  return { seconds, usage: { cpuSeconds, peakMb }, outcomes };
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** The contenders take turns, so that a passing load on the machine falls on all alike. */
export async function medians<Name extends string>(
  runs: number,
  contenders: Record<Name, () => Promise<Sample>>,
): Promise<Record<Name, Sample>> {
  const entries = Object.entries<() => Promise<Sample>>(contenders);
  const samples = entries.map((): Sample[] => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, [, contender]] of entries.entries()) samples[index]!.push(await contender());
  }
  return Object.fromEntries(entries.map(([name], index) => [name, medianOf(samples[index]!)])) as Record<Name, Sample>;
}

function medianOf(samples: readonly Sample[]): Sample {
  const seconds = median(samples.map((sample) => sample.seconds));
  const usages = samples.flatMap(({ usage }) => usage ?? []);
  if (usages.length === 0) return { seconds };
  const cpuSeconds = median(usages.map((usage) => usage.cpuSeconds));
  return { seconds, usage: { cpuSeconds, peakMb: median(usages.map((usage) => usage.peakMb)) } };
}
