import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ruleIndexPath, withRuleIndex } from "../../scripts/rule-index.js";

test("docs/rules.md lists the rules as they are; `npm run generate` updates it", async () => {
  const page = readFileSync(ruleIndexPath, "utf8");
  expect(page).toBe(await withRuleIndex(page));
});
