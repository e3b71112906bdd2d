/** Digests that are plain numbers, and so cheap enough to make for every declaration. They are no defence against forgery. */

/** Sums stay exact below this. Two digests that should differ are equal about once in as many times. */
const modulus = 2 ** 52;

export function addDigests(left: number, right: number): number {
  const sum = left + right;
  return sum < modulus ? sum : sum - modulus;
}

/** Unlike a sum, it tells the order. */
export function followedBy(digest: number, next: number): number {
  return digestOfNumber(addDigests(digest, next));
}

/** Spreads a whole number over the range of digests, so that no two sums of such agree by any pattern. */
export function digestOfNumber(value: number): number {
  const high = stir(Math.floor(value / 2 ** 32) + 0x9e3779b9);
  const low = stir((value >>> 0) ^ high);
  return (stir(high + low) >>> 12) * 2 ** 32 + (low >>> 0);
}

function stir(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Takes in words one by one, and sums them up in one digest. */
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
