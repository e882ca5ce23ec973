import { InputError, messageOf } from '#shared/errors';
import { decodeText } from '../../files/decode-text';
import type { ProfileFile } from './profile';
import { readSteps } from './read-steps';
import { readTable } from './read-table';

/** Tells the two formats apart by content. Any fault is an `InputError` that names the file and line. */
export function readProfile(bytes: Uint8Array, fileName: string): ProfileFile {
  let text: string;
  try {
    text = decodeText(bytes);
  } catch (error) {
    const isWorkbook = bytes[0] === 0x50 && bytes[1] === 0x4b;
    throw new InputError(`${fileName}: ${isWorkbook ? 'is a workbook: save it as CSV' : messageOf(error)}`);
  }
  return /^\s*([{[]|\/[/*])/.test(text) ? readSteps(text, fileName) : readTable(text, fileName);
}
