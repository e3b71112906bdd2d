import { Document, isMap } from "yaml";
import type { TargetFields } from "./fields.js";

/** The text of a target file. */
export function formatTargetFile(fields: TargetFields, comment?: string): string {
  const document = new Document(fields, { aliasDuplicateObjects: false });
  const types = document.get("types");
  if (isMap(types)) for (const { value } of types.items) if (isMap(value)) value.flow = true;
  if (comment !== undefined) document.commentBefore = comment.replace(/^/gm, " ");
  return document.toString({ lineWidth: 0 });
}
