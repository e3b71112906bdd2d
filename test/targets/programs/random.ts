/** A small seeded generator. Ours rather than a library's, so that an upgrade cannot change the recorded programs. */
export class Random {
  private state = 0x2545f491;

  constructor(seed: string) {
    for (const character of seed) this.state = (Math.imul(this.state, 31) + character.charCodeAt(0)) | 1;
  }

  below(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * limit);
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!;
  }

  /** One item with the given chance, else the empty string. */
  maybe(percent: number, ...items: string[]): string {
    return this.chance(percent) ? this.pick(items) : "";
  }
}
