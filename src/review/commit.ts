import { isUtf8 } from "node:buffer";
import { decodeText } from "../files/decode.js";
import { unlessUncheckable } from "../base/errors.js";
import { checkFileSize, limits } from "../base/limits.js";
import type { CommitSource } from "../files/snapshot.js";
import { SourceFile } from "../files/source-file.js";
import type { ScopedStore } from "../run/store/store.js";

/** One side of a change. The two sides share what they fetch, so no blob is asked for twice in a review. */
export class Commit implements CommitSource {
  readonly entries: CommitSource["entries"];
  /** Keeps what is worked out of its files for later reviews. */
  store: ScopedStore | undefined;
  private readonly files = new Map<string, SourceFile | undefined>();

  constructor(
    private readonly source: CommitSource,
    private readonly blobs = new Map<string, Uint8Array>(),
  ) {
    this.entries = source.entries;
  }

  static pair(base: CommitSource, head: CommitSource): { base: Commit; head: Commit } {
    const blobs = new Map<string, Uint8Array>();
    return { base: new Commit(base, blobs), head: new Commit(head, blobs) };
  }

  /** Passes over paths that the commit lacks, and files past the size limit. */
  async fetch(paths: readonly string[]): Promise<ReadonlyMap<string, Uint8Array>> {
    const wanted = new Map<string, string>();
    for (const path of paths) {
      const entry = this.entries.get(path);
      if (entry && entry.sizeBytes <= limits.fileBytes) wanted.set(entry.blobId, path);
    }
    const missing = [...wanted].filter(([blobId]) => !this.blobs.has(blobId)).map(([, path]) => path);
    if (missing.length > 0)
      for (const [blobId, bytes] of await this.source.fetch(missing)) this.blobs.set(blobId, bytes);

    const answer = new Map<string, Uint8Array>();
    for (const blobId of wanted.keys()) {
      const bytes = this.blobs.get(blobId);
      if (bytes) answer.set(blobId, bytes);
    }
    return answer;
  }

  /** Throws `UncheckableError` for a file past the size limit. */
  async read(path: string): Promise<Uint8Array | undefined> {
    checkFileSize(path, this.entries.get(path)?.sizeBytes ?? 0);
    await this.fetch([path]);
    return this.bytesOf(path);
  }

  /** A file that has been fetched. Undefined too for one that is not text, which the analysis will report. */
  file(path: string): SourceFile | undefined {
    const bytes = this.bytesOf(path);
    if (bytes && !this.files.has(path))
      this.files.set(
        path,
        unlessUncheckable(() => new SourceFile(path, decodeText(bytes, path))),
      );
    return this.files.get(path);
  }

  /** The file that a path leads to through any symlinks. */
  realPathOf(path: string): string {
    return this.entries.get(path)?.link?.realPath ?? path;
  }

  realPlaceOf<Place extends { readonly path: string }>(place: Place): Place {
    return { ...place, path: this.realPathOf(place.path) };
  }

  isUtf8(path: string): boolean {
    const bytes = this.bytesOf(path);
    return bytes !== undefined && isUtf8(bytes);
  }

  private bytesOf(path: string): Uint8Array | undefined {
    const entry = this.entries.get(path);
    return entry && this.blobs.get(entry.blobId);
  }
}
