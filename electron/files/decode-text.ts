import { InputError } from '#shared/errors';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** By the byte-order mark or, in UTF-16 that has none, by the zero half of its first character. */
export function encodingOf([first, second]: Uint8Array): Encoding {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first && second === 0) return 'utf-16le';
  if (first === 0 && second) return 'utf-16be';
  return 'utf-8';
}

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
