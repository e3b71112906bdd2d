/** Visual Studio's `.vcxproj`, only to tell a firmware's tools for the PC from its own code. */
import { posix } from "node:path";
import type { Build } from "../build.js";
import { isWithin } from "../listing.js";
import type { Reading } from "../reading.js";
import { XmlNode } from "./xml.js";

export function readVisualStudio(source: string, reading: Reading): Build[] {
  const { listing } = reading;
  const folder = posix.dirname(source);
  // Visual Studio also serves as the editor of sketches and firmware, and a simulator may lie among their files.
  if (folder === "." || listing.children(folder).some((path) => /\.(ino|ioc|ld)$/i.test(path))) return [];
  const project = XmlNode.read(source, reading);
  if (!project?.all("SubSystem").some(({ text }) => /^(Console|Windows)$/.test(text))) return [];
  const files = project
    .all("ClCompile")
    .flatMap((node) => listing.findSource(folder, node.attribute("Include")) ?? [])
    .filter((path) => isWithin(path, folder));
  const common = { system: "Visual Studio", role: "secondary", isNative: true, options: [], platforms: [] } as const;
  return files.length > 0 ? [{ ...common, name: posix.parse(source).name, source, folder, files }] : [];
}
