/**
 * Unpacks an LZMA stream, as in Igor Pavlov's specification. It takes only what scripts/bundle.ts makes:
 * a raw stream of known length whose contexts ignore the position (lp = pb = 0), so it checks nothing.
 */

/** How many high bits of a byte choose the model of the literal after it: the format's lc. */
export const LITERAL_CONTEXT = 3;
/** The bytes that are unpacked between two pauses. */
const PIECE = 1 << 15;
const STATES = 12;
/** In the states below this, the latest packet was a literal. */
const AFTER_MATCH = 7;

/** The chances, in 2048ths, that each of some bits is 0. They adapt as bits are read. */
type Model = Uint16Array;

function model(size: number): Model {
  return new Uint16Array(size).fill(1024);
}

/** `range` and `code` are unsigned, and held as signed 32-bit integers, which engines keep unboxed. */
class RangeDecoder {
  private range = -1;
  private code = 0;
  private next = 0;

  constructor(private readonly input: Uint8Array) {
    while (this.next < 5) this.shift();
  }

  private shift(): void {
    this.code = (this.code << 8) | (this.input[this.next++] as number);
  }

  /** Which side of `bound` the code lies on. `above` is the range that is left on the upper side. */
  private split(bound: number, above: number): number {
    const bit = this.code >>> 0 < bound >>> 0 ? 0 : 1;
    if (bit) this.code = (this.code - bound) | 0;
    this.range = bit ? above : bound;
    if (this.range >>> 24 === 0) {
      this.range <<= 8;
      this.shift();
    }
    return bit;
  }

  bit(model: Model, at: number): number {
    const chance = model[at] as number;
    const bound = Math.imul(this.range >>> 11, chance);
    const bit = this.split(bound, (this.range - bound) | 0);
    model[at] = bit ? chance - (chance >> 5) : chance + ((2048 - chance) >> 5);
    return bit;
  }

  /** Bits that are as often 0 as 1. */
  even(bits: number): number {
    let value = 0;
    for (let n = 0; n < bits; n++) value = 2 * value + this.split(this.range >>> 1, this.range >>> 1);
    return value;
  }

  /** A number from its highest bit down, each in the context of those before it. */
  tree(model: Model, at: number, bits: number): number {
    let node = 1;
    while (node < 1 << bits) node = 2 * node + this.bit(model, at + node);
    return node - (1 << bits);
  }

  /** Like `tree`, from the lowest bit up. */
  reversed(model: Model, at: number, bits: number): number {
    let value = 0;
    for (let n = 0, node = 1; n < bits; n++) {
      node = 2 * node + this.bit(model, at + node);
      value |= (node & 1) << n;
    }
    return value;
  }

  /** The bits of `guess` are part of the context for as long as they have been right. */
  literal(model: Model, at: number, guess: number): number {
    let node = 1;
    for (let n = 7, right = true; n >= 0; n--) {
      const guessed = (guess >> n) & 1;
      const bit = this.bit(model, at + node + (right ? 256 << guessed : 0));
      right &&= bit === guessed;
      node = 2 * node + bit;
    }
    return node - 256;
  }

  /** The length of a match, less 2. */
  length(model: Model): number {
    if (!this.bit(model, 0)) return this.tree(model, 8, 3);
    return this.bit(model, 1) ? 16 + this.tree(model, 256, 8) : 8 + this.tree(model, 16, 3);
  }
}

/** Fills `output`, and yields now and then so that the caller can pause. */
export function* unpackInto(output: Uint8Array, input: Uint8Array): Generator<void> {
  const read = new RangeDecoder(input);
  const [literals, kinds] = [model(768 << LITERAL_CONTEXT), model(6 * STATES)];
  const [newLengths, repeatLengths] = [model(512), model(512)];
  const [slots, nearBits, lowBits] = [model(4 * 64), model(128), model(16)];
  /** The latest four distances, less 1. */
  const recent = new Int32Array(4);
  let [state, at] = [0, 0];

  const asks = (question: number) => read.bit(kinds, question * STATES + state);
  const earlier = () => output[at - (recent[0] as number) - 1] as number;
  const distance = (length: number) => {
    const slot = read.tree(slots, 64 * Math.min(length, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) << bits;
    if (slot < 14) return base + read.reversed(nearBits, base - slot, bits);
    return base + 16 * read.even(bits - 4) + read.reversed(lowBits, 0, 4);
  };
  /** Puts a distance first, and moves the `count` before it back. */
  const promote = (distance: number, count: number) => {
    for (let n = count; n > 0; n--) recent[n] = recent[n - 1] as number;
    recent[0] = distance;
  };
  /** Reads which distance a match has, and gives its length. */
  const match = () => {
    const afterLiteral = state < AFTER_MATCH;
    if (!asks(1)) {
      const length = read.length(newLengths);
      promote(distance(length), 3);
      state = afterLiteral ? 7 : 10;
      return length + 2;
    }
    const which = asks(2) && 1 + (asks(3) && 1 + asks(4));
    const single = !which && !asks(5);
    promote(recent[which] as number, which);
    state = afterLiteral ? (single ? 9 : 8) : 11;
    return single ? 1 : read.length(repeatLengths) + 2;
  };
  const literal = () => {
    const context = 768 * ((at && (output[at - 1] as number)) >> (8 - LITERAL_CONTEXT));
    output[at] = state < AFTER_MATCH ? read.tree(literals, context, 8) : read.literal(literals, context, earlier());
    at++;
    state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
  };
  const fill = (end: number) => {
    while (at < end) {
      if (asks(0)) for (let left = match(); left > 0; left--, at++) output[at] = earlier();
      else literal();
    }
  };

  while (at < output.length) yield fill(Math.min(at + PIECE, output.length));
}
