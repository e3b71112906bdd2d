import { expect, test } from "vitest";
import type { Observation } from "../../src/check/findings/observation.js";
import { SharedParts } from "../../src/check/shared-parts.js";

const place = (line: number) => ({ path: "a.c", line });

test("an observation stays equal, and takes the parts that another target's has alike", () => {
  const twin = { target: "avr", where: "2 bytes", place: place(1), related: [place(2), place(3)], use: {}, maps: [] };
  const own = { target: "riscv32", where: undefined, place: place(1), related: [place(2)], use: [], maps: [place(4)] };
  const observations = [structuredClone(own)] as unknown as Observation[];
  new SharedParts().share(observations, [twin] as unknown as Observation[]);
  expect(observations).toStrictEqual([own]);
  expect(observations[0].place).toBe(twin.place);
  expect(observations[0].related[0]).toBe(twin.related[0]);
});
