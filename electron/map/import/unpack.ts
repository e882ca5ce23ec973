// A zip's directory is read here so that zlib can do the unpacking: it checks each checksum, and stops at a limit.
import { deflateRawSync, gunzipSync } from 'node:zlib';
import { InputError } from '#shared/errors';
import { decodeLeniently } from '#shared/formats/text';
import { type Content, inMemory, MEGABYTE, requireAtMost, wholeOf } from './importer';

const LARGEST_FILE_MB = 256;
const LARGEST_ZIP_MB = 512;
const LARGEST_IN_ALL_MB = 2048;
const MOST_ENTRIES = 1000;

const GZIP_HEADER = Buffer.from('1f8b08000000000000ff', 'hex');
const END_MARK = 'PK\x05\x06';
const [STORED, DEFLATED] = [0, 8];

export const isGzip = (head: Buffer): boolean => head[0] === 0x1f && head[1] === 0x8b;
export const isZip = (head: Buffer): boolean => head.toString('latin1', 0, 4) === 'PK\x03\x04';
export const withoutGzipSuffix = (name: string): string => name.replace(/(?<=.)\.gz$/i, '');

function gunzip(packed: Buffer): Buffer {
  try {
    return gunzipSync(packed, { maxOutputLength: LARGEST_FILE_MB * MEGABYTE });
  } catch (error) {
    const isTooLarge = (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    throw new InputError(
      isTooLarge
        ? `it unpacks to more than the limit of ${LARGEST_FILE_MB} MB`
        : 'it is damaged or cut short',
    );
  }
}

/** From its 46 bytes in the directory. */
function unzipEntry(zip: Buffer, entry: Buffer): Buffer {
  const [method, packedSize, header] = [
    entry.readUInt16LE(10),
    entry.readUInt32LE(20),
    entry.readUInt32LE(42),
  ];
  if (entry.readUInt16LE(8) & 1 || (method !== STORED && method !== DEFLATED) || header + 30 > zip.length)
    throw new InputError('it has a password, or is packed in a way that is not read: unpack it first');
  const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
  const packed = zip.subarray(start, start + packedSize);
  const deflated = method === STORED ? deflateRawSync(packed, { level: 0 }) : packed;
  const [checksum, size] = [entry.subarray(16, 20), entry.subarray(24, 28)];
  return gunzip(Buffer.concat([GZIP_HEADER, deflated, checksum, size]));
}

function* unzip(zip: Buffer): Generator<Content> {
  const end = zip.lastIndexOf(END_MARK);
  if (end < 0 || end + 22 > zip.length) throw new InputError('the zip is cut short');
  const count = zip.readUInt16LE(end + 10);
  if (count > MOST_ENTRIES) throw new InputError(`the zip holds more than ${MOST_ENTRIES} files`);
  for (let index = 0, at = zip.readUInt32LE(end + 16), total = 0; index < count; index++) {
    if (at + 46 > end) throw new InputError('the zip is damaged, or is Zip64: unpack it first');
    const entry = zip.subarray(at, at + 46);
    const nameEnd = at + 46 + entry.readUInt16LE(28);
    const name =
      decodeLeniently(zip.subarray(at + 46, nameEnd))
        .split(/[/\\]/)
        .at(-1) ?? '';
    at = nameEnd + entry.readUInt16LE(30) + entry.readUInt16LE(32);
    // A folder, or a hidden file such as macOS adds.
    if (!name || name.startsWith('.')) continue;
    const bytes = unzipEntry(zip, entry);
    requireAtMost((total += bytes.length), LARGEST_IN_ALL_MB);
    yield inMemory(name, bytes);
  }
}

/** The files in a zip or a gzip, one at a time, or else the file itself. */
export function* unpack(content: Content): Generator<Content> {
  const head = content.read([0, Math.min(4, content.size)]);
  if (isZip(head)) yield* unzip(wholeOf(content, LARGEST_ZIP_MB));
  else if (isGzip(head))
    yield inMemory(withoutGzipSuffix(content.name), gunzip(wholeOf(content, LARGEST_FILE_MB)));
  else yield content;
}
