import { digestOfNumber } from "../header-memo/reach-digests.js";

/** Takes in words one by one, and sums them up in a number of the kind that `ReachDigests` works with. */
export class Digest {
  private low = 0x811c9dc5 | 0;
  private high = 0x1b873593;

  addText(text: string): this {
    for (let index = 0; index < text.length; index++) this.addBits(text.charCodeAt(index));
    return this.addBits(-1);
  }

  add(digest: number): this {
    return this.addBits(digest | 0).addBits(Math.floor(digest / 2 ** 32));
  }

  get value(): number {
    return digestOfNumber((this.high >>> 12) * 2 ** 32 + (this.low >>> 0));
  }

  private addBits(bits: number): this {
    const low = Math.imul(this.low ^ bits, 0x9e3779b1);
    const high = Math.imul(this.high + bits + (low >>> 13), 0x85ebca6b);
    this.low = low ^ (low >>> 15);
    this.high = high ^ (high >>> 13);
    return this;
  }
}

export function digestOfText(text: string): number {
  return new Digest().addText(text).value;
}
