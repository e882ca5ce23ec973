import { InputError } from '#shared/errors';
import { encodingOf } from '#shared/formats/text';

/** Text as editors save it, less its byte-order mark. A legacy code page is refused, since it could be any. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const damaged = new TextDecoder(encoding).decode(bytes);
    const line = damaged.slice(0, damaged.indexOf('\ufffd')).split(/\r\n?|\n/).length;
    throw new InputError(`line ${line} is not ${encoding.toUpperCase()} text: save the file as UTF-8`);
  }
}
