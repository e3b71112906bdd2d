/** The description of the App from which GitHub registers it. */
import { existsSync, readFileSync } from "node:fs";
import { parse } from "yaml";
import { z } from "zod";
import { InputError } from "../../base/errors.js";
import { packagePath } from "../../base/package-root.js";

/** GitHub refuses a manifest that subscribes to an event without the permission to see it. */
const permissionsOfEvents: Readonly<Record<string, string>> = {
  pull_request: "pull_requests",
  pull_request_review_comment: "pull_requests",
  push: "contents",
  check_run: "checks",
  check_suite: "checks",
  merge_group: "merge_queues",
};

const manifestSchema = z.looseObject({
  url: z.url({ protocol: /^https?$/, error: "expected the address of the App's home page" }),
  hook_attributes: z.looseObject({ url: z.string().optional() }).optional(),
  default_events: z.array(z.string()),
  default_permissions: z.record(z.string(), z.enum(["read", "write", "admin"])),
});

export type Manifest = z.infer<typeof manifestSchema>;

/** From `app.yml` in the working folder, or else castwise's own. */
export function readManifest(): Manifest {
  const path = existsSync("app.yml") ? "app.yml" : packagePath("app.yml");
  let document: unknown;
  try {
    document = parse(readFileSync(path, "utf8"));
  } catch (error) {
    throw new InputError(`${path}: ${(error as Error).message}`);
  }
  const { data: manifest, error } = manifestSchema.safeParse(document);
  if (!manifest) {
    throw new InputError(error.issues.map((issue) => `${path}: ${issue.path.join(".")}: ${issue.message}`).join("\n"));
  }
  for (const [event, permission] of Object.entries(permissionsOfEvents)) {
    if (manifest.default_events.includes(event) && !manifest.default_permissions[permission]) {
      throw new InputError(`${path}: the event ${event} needs ${permission} among default_permissions.`);
    }
  }
  return manifest;
}
