// @ts-check
// The program is downloaded as LZMA, which is a quarter smaller than the gzip that static hosts offer.

/**
 * Decodes what `xz --format=lzma --lzma1=lc=3,lp=0,pb=0` writes.
 * @param {Uint8Array} packed
 */
// biome-ignore lint/correctness/noUnusedVariables: host.js calls it.
function unpack(packed) {
  // Where each kind of adaptive probability starts.
  const [MATCH, REPEAT, FIRST, SECOND, THIRD, LONG, SLOT, NEAR, ALIGN] = [0, 12, 24, 36, 48, 60, 72, 328, 456];
  const [LENGTH, REPEAT_LENGTH, LITERAL] = [472, 746, 1020];
  const odds = new Uint16Array(LITERAL + 8 * 0x300).fill(1024);
  // The range and the code, in an array so that they stay unsigned.
  const coder = Uint32Array.of(0xffffffff, new DataView(packed.buffer, packed.byteOffset).getUint32(14));
  let next = 18;

  function refill() {
    coder[0] <<= 8;
    coder[1] = (coder[1] << 8) | packed[next++];
  }

  /** @param {number} at */
  function bit(at) {
    if (coder[0] < 0x1000000) refill();
    const bound = Math.imul(coder[0] >>> 11, odds[at]) >>> 0;
    if (coder[1] < bound) {
      coder[0] = bound;
      odds[at] += (2048 - odds[at]) >> 5;
      return 0;
    }
    coder[0] -= bound;
    coder[1] -= bound;
    odds[at] -= odds[at] >> 5;
    return 1;
  }

  /** @param {number} at @param {number} bits */
  function tree(at, bits) {
    let node = 1;
    while (node >> bits === 0) node = 2 * node + bit(at + node);
    return node - (1 << bits);
  }

  /** @param {number} at @param {number} bits */
  function reversedTree(at, bits) {
    let value = 0;
    for (let place = 0, node = 1; place < bits; place++) {
      node = 2 * node + bit(at + node);
      value |= (node & 1) << place;
    }
    return value;
  }

  /** @param {number} at */
  function length(at) {
    if (!bit(at)) return 2 + tree(at + 2, 3);
    return bit(at + 1) ? 18 + tree(at + 18, 8) : 10 + tree(at + 10, 3);
  }

  /** It is −1 at the end of the data. @param {number} count */
  function distance(count) {
    const slot = tree(SLOT + 64 * Math.min(count - 2, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    let value = (2 | (slot & 1)) << bits;
    if (slot < 14) return value + reversedTree(NEAR + value - slot, bits);
    for (let place = bits - 1; place >= 4; place--) {
      if (coder[0] < 0x1000000) refill();
      coder[0] >>>= 1;
      if (coder[1] >= coder[0]) {
        coder[1] -= coder[0];
        value |= 1 << place;
      }
    }
    return value | reversedTree(ALIGN, 4);
  }

  /** After a match, the byte that would have come next is a hint. @param {number} before @param {number} hint */
  function literal(before, hint) {
    const at = LITERAL + 0x300 * (before >> 5);
    let node = 1;
    for (let agrees = hint >= 0, place = 7; agrees && place >= 0; place--) {
      const expected = (hint >> place) & 1;
      node = 2 * node + bit(at + 0x100 * (1 + expected) + node);
      agrees = (node & 1) === expected;
    }
    while (node < 0x100) node = 2 * node + bit(at + node);
    return node;
  }

  let out = new Uint8Array(4 * packed.length + 300);
  let [size, state, newest, second, third, oldest] = [0, 0, 0, 0, 0, 0];
  while (next <= packed.length) {
    if (size + 300 > out.length) {
      const larger = new Uint8Array(2 * out.length);
      larger.set(out);
      out = larger;
    }
    if (!bit(MATCH + state)) {
      out[size] = literal(size ? out[size - 1] : 0, state >= 7 ? out[size - newest - 1] : -1);
      size++;
      state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
      continue;
    }
    let count = 1;
    if (!bit(REPEAT + state)) {
      count = length(LENGTH);
      [newest, second, third, oldest] = [distance(count), newest, second, third];
      if (newest < 0) return out.subarray(0, size);
      state = state < 7 ? 7 : 10;
    } else {
      const older = bit(FIRST + state);
      if (older && !bit(SECOND + state)) [newest, second] = [second, newest];
      else if (older && !bit(THIRD + state)) [newest, second, third] = [third, newest, second];
      else if (older) [newest, second, third, oldest] = [oldest, newest, second, third];
      if (older || bit(LONG + state)) count = length(REPEAT_LENGTH);
      state = state >= 7 ? 11 : count > 1 ? 8 : 9;
    }
    for (const end = size + count; size < end; size++) out[size] = out[size - newest - 1];
  }
  throw new Error("the program was cut short");
}
