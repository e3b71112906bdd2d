import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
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
  readonly cpuSeconds: number;
  /** Undefined for work in processes that were running already. */
  readonly peakMb?: number;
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

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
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
  return { seconds, cpuSeconds, peakMb, outcomes };
}

/** For work in this process and in its children, which must outlive the work. */
export async function measureHere(work: () => Promise<unknown>): Promise<Sample> {
  const before = cpuSecondsSoFar();
  const seconds = await secondsOf(work);
  return { seconds, cpuSeconds: cpuSecondsSoFar() - before };
}

function cpuSecondsSoFar(): number {
  const children = readFileSync(`/proc/self/task/${process.pid}/children`, "utf8").split(" ").filter(Boolean);
  const threads = [process.pid, ...children].flatMap((pid) =>
    readdirSync(`/proc/${pid}/task`).map((thread) => `/proc/${pid}/task/${thread}`),
  );
  return threads.reduce((sum, thread) => sum + parseInt(readFileSync(`${thread}/schedstat`, "utf8")), 0) / 1e9;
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
  const peaks = samples.flatMap(({ peakMb }) => peakMb ?? []);
  return {
    seconds: median(samples.map(({ seconds }) => seconds)),
    cpuSeconds: median(samples.map(({ cpuSeconds }) => cpuSeconds)),
    peakMb: peaks.length > 0 ? median(peaks) : undefined,
  };
}
