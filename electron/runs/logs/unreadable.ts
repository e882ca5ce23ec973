import { protocolNames } from './choice';
import { quoted } from './formats/fields';
import { MAX_LINE_LENGTH } from './lines';
import type { Lookahead } from './byte-stream';

const UNPACK = 'unpack it first';
const CONVERT = 'save it as ASC, TRC or a candump log';

const OTHER_FORMATS: readonly (readonly [magic: string, what: string, remedy: string])[] = [
  ['PK\x03\x04', 'a zip archive or a workbook', 'unpack it, or save it as CSV'],
  ['\x1f\x8b\x08', 'gzipped twice', UNPACK],
  ['\x28\xb5\x2f\xfd', 'compressed with zstd', UNPACK],
  ['\xfd7zXZ', 'compressed with xz', UNPACK],
  ['BZh', 'compressed with bzip2', UNPACK],
  ['7z\xbc\xaf', 'a 7-Zip archive', UNPACK],
  ['\xd4\xc3\xb2\xa1', 'a pcap capture', CONVERT],
  ['\x0a\x0d\x0d\x0a', 'a pcapng capture', CONVERT],
];

/** What to tell the user about a file in a format that is known, but not read. */
export function otherFormat(bytes: Lookahead): string | undefined {
  const [, what, remedy = ''] = OTHER_FORMATS.find(([magic]) => bytes.startsWith(magic)) ?? [];
  return what && `it is ${what}; ${remedy}`;
}

/** Text has next to no control characters, and few bytes that its encoding cannot explain. */
export function isText(opening: readonly string[]): boolean {
  const text = opening.join('').slice(0, 4096);
  return text.length > 0 && text.replace(/[^\p{Cc}\uFFFD]|\t/gu, '').length <= text.length / 10;
}

/** Why a file is none of the formats, as the rest of a message that starts with its name. */
export function whyUnreadable(opening: readonly string[], { head }: Lookahead): string {
  const first = opening.findIndex((line) => line !== '');
  if (first < 0 && !head.includes(0)) return ' is empty';
  if (!isText(opening))
    return `: cannot tell what it holds. If it is a raw serial capture, add --protocol with one of: ${protocolNames('serial')}`;

  if (opening[first]?.startsWith('#airframe_info'))
    return ' is a Garmin log without the line of long column names that a G3X writes, so its units are unknown';

  const long = opening.findIndex((line) => line.length > MAX_LINE_LENGTH);
  if (long >= 0) return `, line ${long + 1}: it is longer than ${MAX_LINE_LENGTH} characters`;
  const at = Math.max(
    first,
    opening.findIndex((line) => /^[^#;]/.test(line)),
  );
  const formats =
    'candump, Vector ASC, PEAK TRC, SavvyCAN, python-can, Yacht Devices RAW, canboat, Garmin G3X or Dynon SkyView';
  return `, line ${at + 1}: ${quoted(opening[at] ?? '')} does not begin a ${formats} log`;
}
