/** Reads and writes target files. This loads the YAML and schema libraries, so import it only when there is a file. */
import { closest } from "fastest-levenshtein";
import { Document, isMap, isNode, isScalar, LineCounter, parseDocument } from "yaml";
import type { z } from "zod";
import { InputError } from "../source/errors.js";
import { defineTarget, TargetFieldError } from "./define-target.js";
import type { TargetFields } from "./fields.js";
import { targetFileSchema } from "./target-schema.js";
import type { Target } from "./target.js";

/** Throws `InputError` with the file and line at fault. A target with no `name` is named after its file. */
export function parseTargetFile(text: string, path: string): Target {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const errorAt = (offset: number, message: string): InputError =>
    new InputError(`${path}:${lineCounter.linePos(offset).line || 1}: ${message}`);
  const [syntaxError] = document.errors;
  if (syntaxError) throw errorAt(syntaxError.pos[0], syntaxError.message);
  if (!isMap(document.contents)) throw errorAt(0, "A target file is a mapping, such as `base: cortex-m0`.");

  try {
    return defineTarget(validated(document), path.replace(/^.*[\\/]|(\.target)?\.(ya?ml|json)$/g, ""));
  } catch (error) {
    if (error instanceof TargetFieldError) throw errorAt(offsetOf(document, error.keyPath), error.message);
    // The YAML library's way to refuse aliases that are undefined or that multiply.
    if (error instanceof ReferenceError) throw errorAt(0, error.message);
    throw error;
  }
}

function validated(document: Document): TargetFields {
  const result = targetFileSchema.safeParse(document.toJS());
  if (result.success) return result.data as TargetFields;
  // A file of a later version will have keys that are unknown here, and the version is the thing to say.
  const { issues } = result.error;
  const issue = issues.find(({ path }) => path[0] === "version") ?? issues[0]!;
  const keyPath = issue.path.map(String);
  if (issue.code !== "unrecognized_keys") {
    const message = issue.code === "invalid_union" ? "this is not a value that it takes" : issue.message;
    throw new TargetFieldError(keyPath, `\`${keyPath.join(".")}\`: ${message.replace(/^Invalid \w+: /, "")}.`);
  }
  const key = issue.keys[0]!;
  throw new TargetFieldError(
    [...keyPath, key],
    `Unknown key "${key}". Did you mean "${closest(key, keysAt(keyPath))}"?`,
  );
}

function keysAt([section, entry]: readonly string[]): string[] {
  if (section === undefined) return Object.keys(targetFileSchema.shape);
  if (entry !== undefined) return ["size", "align", "preferred-align"];
  return Object.keys((targetFileSchema.shape[section as "types"].unwrap() as z.ZodObject).shape);
}

/** Where the innermost key of the path that the file has is written. */
function offsetOf(document: Document, keyPath: readonly string[]): number {
  let [node, offset]: [unknown, number] = [document.contents, 0];
  for (const key of keyPath) {
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
      : undefined;
    if (!pair || !isNode(pair.key)) break;
    [node, offset] = [pair.value, pair.key.range?.[0] ?? offset];
  }
  return offset;
}

export function formatTargetFile(fields: TargetFields, comment?: string): string {
  const document = new Document(fields, { aliasDuplicateObjects: false });
  const types = document.get("types");
  if (isMap(types)) for (const { value } of types.items) if (isMap(value)) value.flow = true;
  if (comment !== undefined) document.commentBefore = comment.replace(/^/gm, " ");
  return document.toString({ lineWidth: 0 });
}
