/** The analyser's own view of the trees that a check reads: what is in them, and how to get more of it. */
import { statSync } from "node:fs";
import { join } from "node:path";
import type { Settings } from "../config/settings.js";
import { diskTree } from "../files/disk-tree.js";
import { limits } from "../base/limits.js";
import { snapshotTree } from "../files/snapshot-tree.js";
import type { CommitSource } from "../files/snapshot.js";
import type { SourceTree } from "../files/source-tree.js";
import type { TreeSource } from "./analyser.js";
import type { TreeData } from "./job.js";

export interface Source {
  readonly tree: SourceTree;
  /** What a job needs in order to read what has been fetched so far. */
  data(): TreeData;
  sizeOf(path: string): number;
  /** Undefined on disk. */
  blobIdOf(path: string): string | undefined;
  /** A commit lists a file again under each symlink to its folder. It can be included so, but is no further unit. */
  isBehindLink(path: string): boolean;
  /** Gets those of the files that are not at hand, in one batch, and says how many came. */
  fetch(paths: Iterable<string>): Promise<number>;
}

/** Commits that are compared have most of their files in common, so they share `blobs`. */
export function openSource(source: TreeSource, settings: Settings, blobs: Map<string, Uint8Array>): Source {
  return source.kind === "disk" ? diskSource(source.root, settings) : commitSource(source.commit, blobs);
}

function diskSource(root: string, settings: Settings): Source {
  const outsideFolders = [...new Set(settings.targets.flatMap(({ include }) => include))].filter((folder) =>
    folder.startsWith(".."),
  );
  const tree = diskTree(root, outsideFolders);
  return {
    tree,
    data: () => ({ kind: "disk", root, outsideFolders }),
    sizeOf: (path) => (tree.has(path) ? (statSync(join(root, path), { throwIfNoEntry: false })?.size ?? 0) : 0),
    blobIdOf: () => undefined,
    isBehindLink: () => false,
    fetch: () => Promise.resolve(0),
  };
}

function commitSource(commit: CommitSource, blobs: Map<string, Uint8Array>): Source {
  const { entries } = commit;
  return {
    tree: snapshotTree({ entries, blobs }),
    data: () => ({ kind: "commit", snapshot: { entries, blobs } }),
    sizeOf: (path) => entries.get(path)?.sizeBytes ?? 0,
    blobIdOf: (path) => entries.get(path)?.blobId,
    isBehindLink: (path) => entries.get(path)?.link?.isToFolder === true,
    async fetch(paths) {
      const pathsByBlob = new Map<string, string>();
      for (const path of paths) {
        const entry = entries.get(path);
        if (entry && entry.sizeBytes <= limits.fileBytes && !blobs.has(entry.blobId))
          pathsByBlob.set(entry.blobId, path);
      }
      if (pathsByBlob.size === 0) return 0;
      const known = blobs.size;
      for (const [blobId, bytes] of await commit.fetch([...pathsByBlob.values()])) blobs.set(blobId, bytes);
      return blobs.size - known;
    },
  };
}
