import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { FairScheduler } from "../../src/run/workers/fair-scheduler.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Tasks that run until they are finished or interrupted. */
function bench(lanes: number, spareLanes: number) {
  const scheduler = new FairScheduler(lanes, spareLanes);
  const finishers = new Map<string, () => void>();
  const results: string[] = [];
  return {
    results,
    running: () => [...finishers.keys()],
    add(owner, ...names: string[]) {
      for (const name of names) {
        const work = (signal: AbortSignal) =>
          new Promise<string>((resolve) => {
            const end = (result: string) => (finishers.delete(name), resolve(result));
            finishers.set(name, () => end(name));
            signal.addEventListener("abort", () => end("interrupted"));
          });
        scheduler.run(owner, work).then(
          (result) => results.push(result),
          (reason) => results.push(`${name} ${reason}`),
        );
      }
    },
    async finish(name: string) {
      finishers.get(name)!();
      await vi.advanceTimersByTimeAsync(0);
    },
  };
}

test("groups take turns, however many owners each has, and so do the owners of a group", async () => {
  const { add, finish, running, results } = bench(1, 0);
  add({ group: "busy" }, "a1", "a2");
  add({ group: "busy" }, "b1", "b2");
  add({ group: "quiet" }, "q1", "q2");
  while (running().length > 0) await finish(running()[0]!);
  expect(results).toEqual(["a1", "q1", "b1", "q2", "a2", "b2"]);
});

test("an owner behind slow tasks gets a spare lane, and keeps it from task to task", async () => {
  const { add, finish, running } = bench(2, 3);
  add({ group: "slow" }, "s1", "s2", "s3");
  add({ group: "quick" }, "q1", "q2");
  expect(running()).toEqual(["s1", "s2"]);
  await vi.advanceTimersByTimeAsync(1000);
  expect(running()).toEqual(["s1", "s2", "q1"]);
  await finish("q1");
  expect(running()).toEqual(["s1", "s2", "q2"]);
  await finish("q2");
  await vi.advanceTimersByTimeAsync(60_000);
  expect(running()).toEqual(["s1", "s2"]);
});

test.each(["slow", "another"])(
  "with no spare, an owner of group %s takes a lane, and no task is lost",
  async (group) => {
    const { add, finish, running, results } = bench(2, 0);
    add({ group: "slow" }, "s1", "s2");
    add({ group }, "q");
    await vi.advanceTimersByTimeAsync(1000);
    expect(running()).toEqual(["s1", "q"]);
    for (const name of ["q", "s2", "s1"]) await finish(name);
    expect(results).toEqual(["q", "s2", "s1"]);
  },
);

test("nobody's only lane is taken, so slow tasks do not undo each other's work", async () => {
  const { add, running } = bench(2, 0);
  for (const group of ["a", "b", "c"]) add({ group }, group);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(running()).toEqual(["a", "b"]);
});

test("a signal ends an owner's running, waiting and later tasks, and frees its lane", async () => {
  const { add, running, results } = bench(1, 0);
  const controller = new AbortController();
  const owner = { group: "a", signal: controller.signal };
  add(owner, "running", "waiting");
  add({ group: "b" }, "other");
  controller.abort("stopped");
  add(owner, "later");
  await vi.advanceTimersByTimeAsync(0);
  expect(results).toEqual(["running stopped", "waiting stopped", "later stopped"]);
  expect(running()).toEqual(["other"]);
});

test("a background owner works only while nobody else does", async () => {
  const { add, finish, running, results } = bench(2, 0);
  add({ group: "review" }, "r1");
  add({ group: "base", isBackground: true }, "b1", "b2", "b3");
  await finish("r1");
  expect(running()).toEqual([]);
  await vi.advanceTimersByTimeAsync(250);
  expect(running()).toEqual(["b1", "b2"]);
  add({ group: "review" }, "r2");
  await finish("b1");
  expect(running()).toEqual(["b2", "r2"]);
  expect(results).toEqual(["r1", "b1"]);
});

test("a slow background task gives up its lane, and starts again later", async () => {
  const { add, finish, running, results } = bench(1, 0);
  add({ group: "base", isBackground: true }, "b1");
  add({ group: "review" }, "r1");
  await vi.advanceTimersByTimeAsync(1000);
  await finish("r1");
  await vi.advanceTimersByTimeAsync(250);
  await finish("b1");
  expect([running(), results]).toEqual([[], ["r1", "b1"]]);
});
