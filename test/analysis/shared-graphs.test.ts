import { expect, test, vi } from "vitest";
import { FrontEnd } from "../../src/check/reading/front-end.js";
import * as dominance from "../../src/ir/dominance.js";
import { irOf } from "../../src/ir/ir-function.js";
import { lines } from "../check/support.js";
import { settingsFor } from "../support/check.js";

const text = lines(
  "long walk(long n) {",
  "  long sum = 0;",
  "  for (long i = 0; i < n; i++) { if (i & 1) continue; if (sum > 9 && n > 3) break; sum += i; }",
  "  if (sizeof(long) == 8) return sum;",
  "  return -sum;",
  "}",
);

const shapeOf = ({ blocks }) =>
  blocks.map(({ rank, preorder, lastPreorder, dominator, frontier }) => [
    [rank, preorder, lastPreorder, dominator?.id],
    frontier.map(({ id }) => id),
  ]);

test("targets with other types have one control-flow graph, unless a constant cuts another edge", async () => {
  const settings = await settingsFor("--target cortex-m0 --target avr --target x86_64-linux");
  const tree = { paths: () => ["main.c"], has: (path) => path === "main.c", read: () => Buffer.from(text) };
  const frontEnd = new FrontEnd(tree, settings);
  const finding = vi.spyOn(dominance, "findDominators");
  const [first, second, wide] = settings.targets.map((declared) => {
    const { typed } = frontEnd.translate("main.c", declared);
    return irOf(typed.typedItem(typed.items.length - 1).functions[0]);
  });
  expect(finding.mock.calls.map(([entry]) => [first, second, wide].indexOf(entry.ir))).toEqual([0, 2]);
  expect(shapeOf(second)).toEqual(shapeOf(first));
  expect(shapeOf(wide)).not.toEqual(shapeOf(first));
});
