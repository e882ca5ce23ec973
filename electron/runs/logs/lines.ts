import { StringDecoder } from 'node:string_decoder';
import { encodingOf } from '#shared/formats/text';

/** In characters. The longest real lines, a J1939 transfer in a Vector log, have about 5,500. */
export const MAX_LINE_LENGTH = 65_536;

function textDecoderFor(head: Buffer): (bytes: Uint8Array) => string {
  const encoding = encodingOf(head);
  if (encoding !== 'utf-8') {
    const wide = new TextDecoder(encoding);
    return (bytes) => wide.decode(bytes, { stream: true });
  }
  const narrow = new StringDecoder('utf8');
  return (bytes) => narrow.write(bytes);
}

/** Cuts bytes into lines, whatever their encoding and line ends. */
export class LineSplitter {
  /** What follows the last line end so far. */
  unfinished = '';
  private readonly decode: (bytes: Uint8Array) => string;
  private afterReturn = false;

  constructor(head: Buffer) {
    this.decode = textDecoderFor(head);
  }

  push(bytes: Uint8Array): string[] {
    let text = this.decode(bytes);
    // A power cut leaves runs of zeros in a file.
    if (text.includes('\0')) text = text.replace(/\0+/g, '');
    if (text === '') return [];
    const splitLineEnd = this.afterReturn && text.startsWith('\n');
    this.afterReturn = text.endsWith('\r');
    if (splitLineEnd) text = text.slice(1);

    const lines = text.includes('\r') ? text.split(/\r\r\n|\r\n?|\n/) : text.split('\n');
    lines[0] = this.unfinished + (lines[0] ?? '');
    this.unfinished = lines.pop() ?? '';
    return lines;
  }
}
