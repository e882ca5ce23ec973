/** The standard allows 82, and makers go past that. */
const MAX_LENGTH = 200;
const [START, CR, LF] = [0x24, 0x0d, 0x0a];

export interface PartialSentence {
  /** What has followed the `$`. Null between sentences. */
  text: string | null;
}

function checksumOf(body: string): number {
  let sum = 0;
  for (let at = 0; at < body.length; at++) sum ^= body.charCodeAt(at);
  return sum;
}

export function encodeSentence(body: string): Uint8Array {
  const sum = checksumOf(body).toString(16).toUpperCase().padStart(2, '0');
  return Uint8Array.from(`$${body}*${sum}\r\n`, (character) => character.charCodeAt(0));
}

function fieldsOf(text: string): string[] | null {
  const [, body, sum = ''] = /^([^*]+)\*([\da-f]{2})\s*$/i.exec(text) ?? [];
  return body && parseInt(sum, 16) === checksumOf(body) ? body.split(',') : null;
}

/** Passes over stray text. `onSentence` gets the fields, or null for one that is cut short or fails its checksum. */
export function readSentences(
  partial: PartialSentence,
  chunk: Uint8Array,
  onSentence: (fields: string[] | null) => void,
): void {
  for (const byte of chunk) {
    // Zeros come from a power cut, or from a capture that was saved as UTF-16.
    if (byte === 0) continue;
    if (byte === START || byte === CR || byte === LF || (partial.text?.length ?? 0) > MAX_LENGTH) {
      if (partial.text !== null) onSentence(fieldsOf(partial.text));
      partial.text = byte === START ? '' : null;
    } else if (partial.text !== null) partial.text += String.fromCharCode(byte);
  }
}

/** Null for a field that is empty, or no plain decimal. */
export function numberOf(field = ''): number | null {
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(field) ? Number(field) : null;
}
