// Tries what the rules' pages list under "Left alone" against GCC and Clang at -O2.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { checkFiles } from "../support/check.js";
import { compilersBreaking, probeFiles } from "./left-alone/probes.js";

const scratch = mkdtempSync(join(tmpdir(), "left-alone-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

describe.each(probeFiles())("$name", ({ probes }) => {
  test.each(probes.map((probe) => [probe.outcome, probe.title, probe] as const))(
    "%s: %s",
    async (outcome, _, probe) => {
      const { findings } = await checkFiles({ [probe.path]: probe.text }, probe.args, { fixes: false });
      const comments = findings.filter(({ rule, level }) => level !== "note" || rule.startsWith("misra/"));
      const seen = {
        brokenBy: compilersBreaking(probe, join(scratch, "probe")),
        reported: comments.map(({ rule, message }) => `${rule}: ${message}`),
      };
      const some = expect.arrayContaining([expect.any(String)]) as string[];
      expect(seen).toEqual({ brokenBy: outcome === "works" ? [] : some, reported: outcome === "breaks" ? some : [] });
    },
  );
});
