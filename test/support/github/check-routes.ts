import { type Annotation, type CheckRun, nextId } from "./repository.js";
import { type Call, found, pageOf, type Route, validate } from "./route.js";

const conclusions = ["action_required", "cancelled", "failure", "neutral", "success", "skipped", "timed_out"];
const fitsBytes = (text: string | undefined, bytes: number) => Buffer.byteLength(text ?? "") <= bytes;

function validateAnnotation(annotation: Annotation): void {
  const { path, start_line, end_line, start_column, end_column, message, title = "" } = annotation;
  validate(path && message, "an annotation needs a path and a message");
  validate(start_line >= 1 && end_line >= start_line, "an annotation's lines are out of order");
  validate(["notice", "warning", "failure"].includes(annotation.annotation_level), "annotation_level is not valid");
  validate(start_line === end_line || (start_column ?? end_column) === undefined, "columns need a single line");
  validate(fitsBytes(message, 65_536) && fitsBytes(annotation.raw_details, 65_536), "an annotation is too long");
  validate(title.length <= 255, "an annotation's title is too long");
}

function update(run: CheckRun, { body }: Call): void {
  const { status, conclusion, output } = body;
  validate(conclusion === undefined || conclusions.includes(conclusion), "conclusion is not valid");
  validate(status !== "completed" || conclusion, "a completed check run needs a conclusion");
  if (output) {
    const { annotations = [], ...texts } = output;
    validate(texts.title && typeof texts.summary === "string", "output needs a title and a summary");
    validate(fitsBytes(texts.summary, 65_535) && fitsBytes(texts.text, 65_535), "only 65535 bytes are allowed");
    validate(annotations.length <= 50, "no more than 50 annotations are allowed");
    annotations.forEach(validateAnnotation);
    run.output = texts;
    run.annotations.push(...annotations);
  }
  run.conclusion = conclusion ?? run.conclusion;
  run.status = conclusion ? "completed" : (status ?? run.status);
}

const runOf = ({ repository, params }: Call) => found(repository.checkRuns.find(({ id }) => id === Number(params.id)));

function describe({ annotations, ...run }: CheckRun, { github }: Call) {
  return { ...run, app: github.app, output: { ...run.output, annotations_count: annotations.length } };
}

export const checkRoutes: Route[] = [
  {
    name: "POST /repos/{owner}/{repo}/check-runs",
    needs: "checks:write",
    status: 201,
    answer(call) {
      const { name, head_sha, external_id } = call.body;
      validate(name, "name is missing");
      validate(call.repository.git.commits.has(head_sha), `No commit found for SHA: ${head_sha}`);
      const run = {
        id: nextId(),
        name,
        head_sha,
        external_id,
        status: "queued",
        conclusion: null,
        output: {},
        annotations: [],
      };
      update(run, call);
      call.repository.checkRuns.push(run);
      return describe(run, call);
    },
  },
  {
    name: "PATCH /repos/{owner}/{repo}/check-runs/{id}",
    needs: "checks:write",
    answer(call) {
      update(runOf(call), call);
      return describe(runOf(call), call);
    },
  },
  {
    name: "GET /repos/{owner}/{repo}/check-runs/{id}",
    needs: "checks:read",
    answer: (call) => describe(runOf(call), call),
  },
  {
    name: "GET /repos/{owner}/{repo}/check-runs/{id}/annotations",
    needs: "checks:read",
    answer: (call) => pageOf(call, runOf(call).annotations),
  },
  {
    name: "GET /repos/{owner}/{repo}/commits/{ref}/check-runs",
    needs: "checks:read",
    answer(call) {
      const query = call.url.searchParams;
      const all = call.repository.checkRuns
        .filter((run) => run.head_sha === call.params.ref && run.name === (query.get("check_name") ?? run.name))
        .reverse();
      const runs = query.get("filter") === "all" ? all : all.slice(0, 1);
      return { total_count: runs.length, check_runs: pageOf(call, runs).map((run) => describe(run, call)) };
    },
  },
];
