// The GeoTIFF library's own decoder can go round for ever on a damaged block, until the process is out of memory.
import { addDecoder, BaseDecoder } from 'geotiff';

const LZW_COMPRESSION = 5;

const [CLEAR, END, FIRST_ENTRY] = [256, 257, 258];
const WIDEST_CODE = 12;
const LARGEST_BLOCK_BYTES = 256 * 1024 * 1024;

/** Entry `n` of the table is what the `n`th code since a clear gave, with one byte more. So the output is the table. */
function unpackLzw(packed: Uint8Array): Uint8Array {
  const starts: number[] = [];
  let output = Buffer.alloc(0);
  let length = 0;
  for (let bit = 0; ;) {
    const width = Math.min(WIDEST_CODE, 32 - Math.clz32(FIRST_ENTRY + starts.length));
    if (bit + width > 8 * packed.length) break;
    const at = bit >>> 3;
    const window = ((packed[at] ?? 0) << 16) | ((packed[at + 1] ?? 0) << 8) | (packed[at + 2] ?? 0);
    const code = (window >> (24 - (bit & 7) - width)) & ((1 << width) - 1);
    bit += width;
    if (code === END) break;
    if (code === CLEAR) {
      starts.length = 0;
      continue;
    }

    if (starts.length < 2 ** WIDEST_CODE) starts.push(length);
    if (length > LARGEST_BLOCK_BYTES) throw new Error('a block unpacks to too much');
    if (output.length < length + 2 ** WIDEST_CODE)
      output = Buffer.concat([output], 2 * length + 2 ** WIDEST_CODE);
    if (code < CLEAR) {
      output[length++] = code;
      continue;
    }
    const [first, last] = [starts[code - FIRST_ENTRY], starts[code - FIRST_ENTRY + 1]];
    if (first === undefined || last === undefined)
      throw new Error('a block has a code that it never defined');
    // Byte by byte, since the newest entry ends with the first byte that it writes.
    for (let from = first; from <= last; from++) output[length++] = output[from] ?? 0;
  }
  return output.subarray(0, length);
}

class LzwDecoder extends BaseDecoder {
  override decodeBlock(block: ArrayBufferLike): ArrayBufferLike {
    return new Uint8Array(unpackLzw(new Uint8Array(block))).buffer;
  }
}

export function replaceLzwDecoder(): void {
  addDecoder(LZW_COMPRESSION, () => Promise.resolve(LzwDecoder));
}
