import { execFileSync } from "node:child_process";

// Worker threads and child processes run from dist/, so it must match the source under test.
export default function bundleFirst() {
  execFileSync(process.execPath, ["scripts/bundle.mjs"], { stdio: "inherit" });
}
