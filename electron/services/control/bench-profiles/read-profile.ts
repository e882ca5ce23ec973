import { readFile, stat } from 'node:fs/promises';
import { InputError, messageOf } from '#shared/errors';
import { MAX_BENCH_PROFILE_BYTES } from '#shared/ipc/bench-profile';
import { decodeText } from '../../../files/decode-text';
import type { BenchProfileFile } from './profile';
import { readSteps } from './read-steps';
import { readTable } from './read-table';

/** A table may begin with a bracket too, as in "[s],[rpm]". */
const JSON_START = /^\s*(\{|\[\s*[{[\]"]|\/[/*])/;

/**
 * Excel saves CSV in the system's code page. Taking that for the Western one can garble a note, but not a number,
 * and a heading that it garbles is refused.
 */
function readCodePageTable(bytes: Uint8Array, fileName: string): BenchProfileFile | undefined {
  const text = new TextDecoder('windows-1252').decode(bytes);
  if (bytes.includes(0) || JSON_START.test(text)) return undefined;
  const table = readTable(text, fileName);
  return { ...table, notices: [...table.notices, 'The file is not UTF-8, and is read as Windows-1252.'] };
}

/** Tells the two formats apart by content. Any fault is an `InputError` that names the file and line. */
export function readBenchProfile(bytes: Uint8Array, fileName: string): BenchProfileFile {
  let text: string;
  try {
    text = decodeText(bytes);
  } catch (error) {
    const table = readCodePageTable(bytes, fileName);
    if (table) return table;
    const isWorkbook = bytes[0] === 0x50 && bytes[1] === 0x4b;
    throw new InputError(`${fileName}: ${isWorkbook ? 'is a workbook: save it as CSV' : messageOf(error)}`);
  }
  return JSON_START.test(text) ? readSteps(text, fileName) : readTable(text, fileName);
}

/** It refuses a file that is too large before reading it. */
export async function profileBytes(path: string): Promise<Uint8Array> {
  if ((await stat(path)).size > MAX_BENCH_PROFILE_BYTES) throw new Error('is too large to be a profile');
  return readFile(path);
}
