/** Every runtime has it, though the language's own library does not. */
declare const TextDecoder: new (encoding?: string) => { decode(bytes: Uint8Array): string };

/** What Windows puts at 0x80 to 0x9f. Node's decoder for that code page gives control characters there. */
const CP1252 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ';

/** By the byte-order mark or, in UTF-16 that has none, by the zero half of its first character. */
export function encodingOf([first, second]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first && second === 0) return 'utf-16le';
  if (first === 0 && second) return 'utf-16be';
  return 'utf-8';
}

/** Line by line, since national files are pasted together from pieces in several encodings. */
function decodeMixed(bytes: Uint8Array): string {
  const [modern, legacy] = [new TextDecoder(), new TextDecoder('latin1')];
  const lines: string[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
    const line = bytes.subarray(start, end);
    const text = modern.decode(line);
    lines.push(text.includes('\ufffd') ? legacy.decode(line) : text);
    start = end;
  }
  return lines.join('').replace(/[\x80-\x9f]/g, (code) => CP1252.charAt(code.charCodeAt(0) - 0x80));
}

/**
 * For files in which only names lie outside ASCII, so that a wrong guess at a code page misspells and never misplaces.
 * Every line then ends in a line feed.
 */
export function decodeLeniently(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  return (encoding === 'utf-8' && text.includes('\ufffd') ? decodeMixed(bytes) : text)
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\n\t]|\ufeff/gu, '');
}

const LONGEST_TEXT = 200;

/** A name or a note from a file, as one line of bounded length. */
export const tidy = (text: string): string =>
  text.replace(/\s+/g, ' ').trim().slice(0, LONGEST_TEXT).normalize();

/** With a decimal point or a decimal comma. Anything else is NaN. */
export function decimalOf(text: string): number {
  const plain = text.replace(',', '.').replace('\u2212', '-');
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d{1,2})?$/i.test(plain) ? Number(plain) : NaN;
}

/** A height or a length, which nobody gives to three decimal places, so that 2,500 and 2.500 are both thousands. */
export function measureOf(text: string): number {
  const isGrouped = /^-?[1-9]\d{0,2}[,.'’\s]\d{3}(\.\d\d?)?$/.test(text);
  return decimalOf(isGrouped ? text.replace(/[,.'’\s]/, '') : text);
}
