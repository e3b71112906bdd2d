import { createHash } from "node:crypto";
import { memoised } from "../../base/memoised.js";
import type { TokenRun } from "../../frontend/preprocess/preprocessed-unit.js";
import { abiOf } from "../../targets/abi.js";
import type { Reading } from "./front-end.js";

let identities = 0;

const identityOf = memoised<object, number>(() => ++identities);

/** Each target has built-in declarations of its own, which are often spelled like another's. */
const markOf = memoised((run: TokenRun): number => {
  if (!run[0]?.file.isBuiltIn || !run.every(({ file }) => file.isBuiltIn)) return identityOf(run);
  const spelling = run.map(({ text }) => text).join(" ");
  return -createHash("sha256").update(spelling).digest().readUIntBE(0, 6);
});

/**
 * Equal, within one thread, only for units that have the same typed tree. The preprocessor gives the very same run of tokens
 * for the same text of the same file under the same macros, so nothing need be compared token by token.
 */
export const digestOf = memoised(({ target, preprocessed: { runs, language, mainFile } }: Reading): string => {
  const marks = new Float64Array(runs.length);
  let count = 0;
  for (const run of runs) if (run.length > 0) marks[count++] = markOf(run);
  const tokens = createHash("sha256").update(marks.subarray(0, count)).digest("base64");
  return `${identityOf(abiOf(target))} ${JSON.stringify(language)} ${tokens} ${mainFile.path}`;
});
