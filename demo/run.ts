/**
 * Starts the real server and a stand-in for GitHub on loopback, opens the pull request that turns demo/base into
 * demo/head, delivers its signed webhook, and prints what arrives.
 */
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import colors from "picocolors";
import { AppProcess, checkRunFor } from "../test/support/github/app-process.js";
import type { CheckRun, PullRequest } from "../test/support/github/repository.js";
import { StandIn } from "../test/support/github/stand-in.js";

const root = fileURLToPath(new URL("..", import.meta.url));

function filesIn(name: string): Record<string, Buffer> {
  const folder = join(root, "demo", name);
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(files.map((path) => [path.replaceAll(sep, "/"), readFileSync(join(folder, path))]));
}

function printSection(heading: string, markdown: string, code?: string): void {
  console.log(`\n${colors.bold(colors.cyan(`── ${heading} `.padEnd(80, "─")))}\n`);
  if (code) console.log(`${colors.yellow(code)}\n`);
  // GitHub does not show the HTML comments either, by which castwise knows its own posts.
  console.log(markdown.replace(/<!--.*?-->/gs, "").trim());
}

function printWhatArrived(pull: PullRequest, run: CheckRun): void {
  for (const { body } of pull.reviews) printSection("Review", body);
  for (const { path, line, body } of pull.comments) {
    const code = pull.repository.git.read(pull.head, path)!.toString().split("\n")[line - 1];
    printSection(`Comment on ${path}:${line}`, body, `${line} | ${code}`);
  }
  printSection(`Check run "${run.name}": ${run.conclusion}`, `${run.output.title}\n\n${run.output.summary}`);
}

if (!process.argv.includes("--no-bundle"))
  execFileSync(process.execPath, ["scripts/bundle.mjs"], { cwd: root, stdio: "inherit" });
const github = await StandIn.start();
const app = await AppProcess.start(github);
try {
  console.log(`castwise is serving at ${app.url}, and a stand-in for GitHub at http://${github.host}.`);
  console.log("Opening a pull request on the firmware in demo/, and delivering its signed webhook.");
  const repository = github.createRepository("example/sensor-node", filesIn("base"));
  const pull = repository.openPull(filesIn("head"));
  printWhatArrived(pull, await checkRunFor(github, repository, pull.event("opened")));
  if (pull.reviews.length === 0) throw new Error(`No review arrived. The server's log:\n${app.output}`);
  console.log(`\nThat took ${github.requests.length} API requests. The check fails because the example has faults.`);
} finally {
  await app.dispose();
  await github.close();
}
