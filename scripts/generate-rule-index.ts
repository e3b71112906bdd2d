// Rewrites the tables in docs/rules.md from the rules themselves.
import { readFileSync, writeFileSync } from "node:fs";
import { ruleIndexPath, withRuleIndex } from "./rule-index.js";

writeFileSync(ruleIndexPath, await withRuleIndex(readFileSync(ruleIndexPath, "utf8")));
