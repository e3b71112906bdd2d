// `recorded/32a7247` holds what that release wrote: a config from `init`, and the review that `review --pr --post` left
// on a pull request under `castwise.yml`, a config in its format, and on one with its own config. Never record them again: users still have the like.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { stemOfFingerprint } from "../../src/review/findings.js";
import { readComment, readReviewStems } from "../../src/review/markers.js";
import { settingsFor } from "../support/check.js";
import { nextId } from "../support/github/repository.js";
import { bot, configPath, placesOf, useStandIn } from "./support.js";

const standIn = useStandIn();
const recorded = (name: string) => readFileSync(new URL(`recorded/32a7247/${name}`, import.meta.url), "utf8");
const recordedPull = (name: string) =>
  JSON.parse(recorded(name)) as {
    base: Record<string, string>;
    head: Record<string, string>;
    findings: { rule: string; fingerprint: string }[];
    reviews: string[];
    comments: { path: string; line: number; body: string }[];
  };
const { head, findings, reviews, comments } = recordedPull("pull-request.json");

/** The pull request as the release left it. */
function reviewedPull({ base, head, reviews, comments } = recordedPull("pull-request.json")) {
  const pull = standIn.open({ [configPath]: recorded("castwise.yml"), ...base }, head);
  const user = { login: bot, type: "Bot" } as const;
  for (const body of reviews) pull.reviews.push({ id: nextId(), user, body, commit_id: "", state: "COMMENTED" });
  for (const comment of comments) {
    const id = nextId();
    pull.comments.push({ id, node_id: `comment-${id}`, user, ...comment });
  }
  return pull;
}

test("the config that `init` wrote opens", async () => {
  expect(await settingsFor("", { [configPath]: recorded("init.yml") })).toMatchObject({
    targets: [{ target: { name: "cortex-m0" } }, { target: { name: "avr" }, defines: ["BAUD=9600"], include: ["inc"] }],
    std: { c: { year: 2011, gnu: true } },
  });
});

test("a config with most of the keys opens whole", async () => {
  expect(await settingsFor("", { [configPath]: recorded("castwise.yml") })).toMatchObject({
    targets: [
      { target: { name: "cortex-m0" }, include: ["inc"], forcedIncludes: ["inc/settings.h"], undefines: ["linux"] },
      { target: { name: "avr" }, defines: ["NDEBUG"] },
      { target: { name: "host" }, defines: ["NDEBUG", "HOST=1"], paths: ["src/**", "inc/**"] },
    ],
    std: { c: { year: 2011 }, cpp: { year: 2017 } },
    ignore: ["third_party/**"],
    misra: 2012,
    deviations: [{ rule: "misra/11.8", paths: ["src/legacy/**"], justification: "The old driver is frozen." }],
    abi: { headers: ["inc/protocol.h"] },
    review: { maxComments: 15, failOn: "warning" },
  });
});

test("its markers are read whole", () => {
  const stems = findings.map(({ fingerprint }) => stemOfFingerprint(fingerprint));
  expect(reviews.flatMap(readReviewStems).sort()).toEqual(stems.sort());
  for (const { body } of comments) {
    const { faults } = readComment(body)!;
    expect(faults.length).toBe(body.split("<!--").at(-1)!.split("=").length - 1);
    for (const { rule, fingerprint } of faults)
      expect(findings).toContainEqual(expect.objectContaining({ rule, fingerprint }));
  }
});

test("nothing that it reported is commented on again, or called fixed", async () => {
  const pull = reviewedPull();
  const { plan } = await standIn.review(pull);
  const stemsOf = (all: readonly { rule: string; fingerprint: string }[]) =>
    [...new Set(all.map(({ rule, fingerprint }) => `${rule} ${stemOfFingerprint(fingerprint)}`))].sort();
  // One cast is spelled by a macro, where its finding now stands.
  const [now, then] = [stemsOf(plan.findings), stemsOf(findings)];
  expect([now.length, then.filter((stem) => !now.includes(stem))]).toEqual([
    then.length,
    ["aliasing/type-pun b17114b2b8757ade"],
  ]);
  expect(plan.review).toBeUndefined();
  expect(plan.edits).toEqual([]);
});

test("a later push draws comments on what it adds, and closes the release's on what it mends", async () => {
  const pull = reviewedPull();
  const mended = head["src/link.c"]!.replace("1 << 20", "1L << 20");
  pull.push({ "src/link.c": `${mended}long wide(void) { return 1 << 21; }\n` });
  await standIn.review(pull);
  expect(placesOf(pull.comments.slice(comments.length))).toEqual(["src/link.c:13"]);
  expect(placesOf(pull.comments.filter(({ body }) => body.includes("**Fixed**")))).toEqual(["src/link.c:2"]);
});

test("what it reported at each use, and is now one finding at the cause, is not commented on again", async () => {
  const released = recordedPull("shared-causes.json");
  const pull = reviewedPull(released);
  const { plan } = await standIn.review(pull);
  expect(plan.findings.length).toBeLessThan(released.findings.length);
  expect(plan.review).toBeUndefined();
  expect(plan.edits).toEqual([]);

  const text = released.head["board.c"]!.replace("(1 << 20)", "(1L << 20)");
  pull.push({ "board.c": `${text}long third(void) { return 2 | OLD_MASK; }\n` });
  await standIn.review(pull);
  expect(placesOf(pull.comments.slice(released.comments.length))).toEqual(["board.c:17"]);
  expect(placesOf(pull.comments.filter(({ body }) => body.includes("**Fixed**")))).toEqual([
    "board.c:11",
    "board.c:12",
  ]);
});

test("nor are the like faults of one expression, one register macro or one union", async () => {
  const released = recordedPull("like-faults.json");
  const { plan } = await standIn.review(reviewedPull(released));
  expect(plan.findings.length).toBeLessThan(released.findings.length);
  expect(plan.review).toBeUndefined();
  expect(plan.edits).toEqual([]);
});
