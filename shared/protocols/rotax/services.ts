import type { CanFrame } from '../protocol';
import { buildFrame, bytesOf, DATA_TYPE, HEADER_LENGTH, wordOf } from './frame';

export const REQUEST_ID = 128;
export const REPLY_ID = 129;

/** IDS asks whether a node is there, and VNQ for its serial and version numbers. */
export const SERVICE = { ids: 0, vnq: 100 } as const;
export type ServiceName = keyof typeof SERVICE;

/** The texts of a version reply in order. Each takes four rows, after the ECU serial number in row 0. */
export const VERSION_TEXTS = ['softwarePart', 'ecuModel', 'engineSerial', 'engineType'] as const;
export type VersionText = (typeof VERSION_TEXTS)[number];

export const VERSION_LABELS = {
  ecuSerial: 'ECU serial number',
  softwarePart: 'Software part number',
  ecuModel: 'ECU model number',
  engineSerial: 'Engine serial number',
  engineType: 'Engine type',
} as const;

export type Version = Readonly<Record<VersionText, string>> & { readonly ecuSerial: number };

const ROWS_PER_TEXT = 4;
const TEXT_LENGTH = 13;
export const VERSION_ROWS = 1 + VERSION_TEXTS.length * ROWS_PER_TEXT;

function rowType(row: number): number {
  if (row === 0) return DATA_TYPE.ulong;
  return row % ROWS_PER_TEXT === 0 ? DATA_TYPE.achar : DATA_TYPE.achar4;
}

export function encodeRequest(service: ServiceName, node: number): CanFrame {
  return buildFrame(REQUEST_ID, { node, type: DATA_TYPE.none, service: SERVICE[service], code: 0 });
}

export function encodeIdentification(node: number): CanFrame {
  return buildFrame(REPLY_ID, { node, type: DATA_TYPE.uchar4, service: SERVICE.ids, code: 0 }, bytesOf(0));
}

export function encodeVersion(node: number, version: Version): CanFrame[] {
  const rows = VERSION_TEXTS.flatMap((name) => {
    const characters = Array.from({ length: TEXT_LENGTH }, (_, at) => version[name].charCodeAt(at) || 0);
    return [0, 4, 8, 12].map((start) => characters.slice(start, start + 4));
  });
  return [bytesOf(version.ecuSerial), ...rows].map((value, row) =>
    buildFrame(REPLY_ID, { node, type: rowType(row), service: SERVICE.vnq, code: row }, value),
  );
}

export type Reply =
  | { readonly kind: 'identification' | 'ecuSerial'; readonly node: number; readonly word: number }
  | {
      readonly kind: 'text';
      readonly node: number;
      readonly name: VersionText;
      /** Which quarter of the text it is. */
      readonly part: number;
      readonly characters: string;
    };

export function parseReply(data: Uint8Array): Reply | 'ignored' | 'damaged' {
  const [node = 0, type, service, row = 0] = data;
  if (data.length < HEADER_LENGTH) return 'damaged';
  if (service !== SERVICE.ids && service !== SERVICE.vnq) return 'ignored';

  const expected = service === SERVICE.ids ? DATA_TYPE.uchar4 : rowType(row);
  const end = HEADER_LENGTH + (expected === DATA_TYPE.achar ? 1 : 4);
  if (type !== expected || data.length < end) return 'damaged';
  if (service === SERVICE.ids) return { kind: 'identification', node, word: wordOf(data) };
  if (row === 0) return { kind: 'ecuSerial', node, word: wordOf(data) };

  const name = VERSION_TEXTS[Math.floor((row - 1) / ROWS_PER_TEXT)];
  if (!name) return 'damaged';
  const characters = String.fromCharCode(...data.subarray(HEADER_LENGTH, end));
  return { kind: 'text', node, name, part: (row - 1) % ROWS_PER_TEXT, characters };
}

/** The text once all its parts have come, less its padding. */
export function joinText(parts: Readonly<Record<number, string>>): string | undefined {
  const pieces = Object.values(parts);
  if (pieces.length < ROWS_PER_TEXT) return undefined;
  return pieces
    .join('')
    .replace(/[^ -~]/g, ' ')
    .trim();
}
