export const MAX_LINE_BYTES = 1024;

const [STX, ETX, LF, CR] = [2, 3, 10, 13];

/** The line that is being received, a character for each byte. */
export interface PartialLine {
  text: string;
  /** Its start was missed, or it is too long. The end of `1234.5` would pass for a number. */
  broken: boolean;
}

/** Takes UTF-8 and Latin-1 alike, as far as units need: both have °, µ and ² at the same last byte. */
function tidied(text: string): string {
  return text.replace(/^ï»¿|Â(?=[\xa0-\xbf])/g, '').replace(/^ +|[ \t]+$/g, '');
}

/** Gives each line that ends in this chunk, or `null` for one that is not whole. Empty lines are left out. */
export function readLines(
  line: PartialLine,
  chunk: Iterable<number>,
  take: (text: string | null) => void,
): void {
  for (const byte of chunk) {
    if (byte === CR || byte === LF || byte === ETX || byte === STX) {
      const text = tidied(line.text);
      if (text !== '') take(line.broken ? null : text);
      line.text = '';
      line.broken = false;
    } else if (line.text.length < MAX_LINE_BYTES) line.text += String.fromCharCode(byte);
    else line.broken = true;
  }
}

export const LINE_END = [LF];
