import type { CanFrame } from '../protocols/protocol';

const hex = (value: number, digits: number): string => value.toString(16).toUpperCase().padStart(digits, '0');

/** As candump shows it: three digits for 11 bits, and eight for 29. */
export function identifierText({ id, extended }: Pick<CanFrame, 'id' | 'extended'>): string {
  return hex(id, extended ? 8 : 3);
}

export function bytesText(bytes: readonly number[]): string {
  return bytes.map((byte) => hex(byte, 2)).join(' ');
}
