/** Which units may read a channel. It goes by the words that they spell, so nothing is preprocessed to tell. */
import { entryOf } from "../base/maps.js";
import { type Channel, channelKey } from "../program/channels.js";
import {
  filesSpelling,
  isPartOfSameProgram,
  mostRivals,
  mostUsers,
  sampleFolderOf,
  type WordIndex,
} from "../program/sources.js";
import type { WordUse } from "../index/words.js";

/** Few of the files that call a function read its `range` or `members`. Past this many, they are not opened to see which. */
const mostIdleReaders = 50;

/** The units that are to hear of altered channels, each of a channel only once. */
export class Readers {
  private readonly told = new Map<string, Set<string>>();
  /** Every includer of a changed header sends the same channels. */
  private readonly sent = new Set<string>();
  private readonly spellers = new Map<string, readonly string[]>();

  constructor(
    private readonly words: WordIndex,
    /** The word, and the macros and inline functions through which it can be used. */
    private readonly aliasesOf: (word: string) => readonly string[],
  ) {}

  /** By path, in order: the channels that are news to each unit which may read them. */
  toTell(altered: readonly { path: string; passedOn: readonly Channel[] }[]): Map<string, Channel[]> {
    const isNews = (path: string, channel: Channel): boolean => {
      const known = entryOf(this.told, path, () => new Set<string>());
      return known.size < known.add(channelKey(channel)).size;
    };
    for (const { path, passedOn } of altered) for (const channel of passedOn) isNews(path, channel);
    const news = new Map<string, Channel[]>();
    for (const { path: source, passedOn } of altered) {
      for (const channel of passedOn) {
        const message = `${channelKey(channel)} ${channel.record?.join()} ${sampleFolderOf(source)}`;
        if (this.sent.has(message)) continue;
        this.sent.add(message);
        const isFollowedFrom = this.followersOf(channel);
        for (const path of this.readersOf(channel)) {
          if (isPartOfSameProgram(source, path) && isFollowedFrom(path) && isNews(path, channel))
            entryOf(news, path, () => []).push(channel);
        }
      }
    }
    return new Map([...news.keys()].sort().map((path) => [path, news.get(path)!]));
  }

  private readersOf({ kind, name, record = [] }: Channel): string[] {
    if (kind === "arguments") return [...this.spelling(name, "declared")];
    const users = this.aliasesOf(name).flatMap((word) =>
      this.spelling(word, kind === "loads" && record.length > 0 && word === name ? "filled" : "named"),
    );
    const initialisers = kind === "loads" ? record.flatMap((word) => this.spelling(word, "filled")) : [];
    return [...new Set([...users, ...initialisers])];
  }

  /** The linker does not follow a name that many files use. See `Program.callersOf` and `Program.functionsUsing`. */
  private followersOf({ kind, name, record }: Channel): (reader: string) => boolean {
    if (kind === "range" || kind === "members") return () => this.spelling(name, "named").length <= mostIdleReaders;
    if (kind !== "arguments" && !record) return () => true;
    const found =
      kind === "stores"
        ? [...new Set([name, ...record!].flatMap((word) => this.spelling(word, "filled")))]
        : this.spelling(name, "named");
    const ofRecord = new Set(record?.flatMap((word) => this.spelling(word, "named")));
    return (reader) => {
      const users = found.filter((path) => path !== reader && isPartOfSameProgram(path, reader));
      if (!record || users.length <= mostRivals) return users.length <= mostUsers;
      return users.filter((path) => ofRecord.has(path)).length <= mostUsers;
    };
  }

  private spelling(word: string, use: WordUse): readonly string[] {
    return entryOf(this.spellers, `${use} ${word}`, () => filesSpelling(this.words, word, use));
  }
}
