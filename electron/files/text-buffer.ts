const ZERO = 0x30;
const MINUS = 0x2d;
const POINT = 0x2e;
const HEX_DIGITS = '0123456789ABCDEF';

/** Room for a sign, a point and the digits of any safe integer. */
const NUMBER_BYTES = 24;

/** Below this, a number of millionths has at most 15 digits, so its digits are the ones that `String` gives. */
const MAX_SHORT_DECIMAL = 1e9;

const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10];
const tenTo = (power: number): number => POWERS_OF_TEN[power] ?? NaN;

/**
 * Builds UTF-8 text in place. Turning numbers into strings and joining them would take more of `decode`'s
 * time than reading and decoding the file, and the strings would swell the heap of a long job.
 */
export class TextBuffer {
  private buffer: Buffer;
  private length = 0;

  constructor(initialBytes = 256 * 1024) {
    this.buffer = Buffer.allocUnsafe(initialBytes);
  }

  get byteLength(): number {
    return this.length;
  }

  /** What has been added since the last call. It is good until more is added. */
  take(): Uint8Array {
    const taken = this.buffer.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  addByte(byte: number): void {
    this.reserve(1);
    this.buffer[this.length++] = byte;
  }

  addBytes(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Quicker than `addBytes` of a part, for a few bytes. */
  addRange(bytes: Uint8Array, from: number, to: number): void {
    this.reserve(to - from);
    const { buffer } = this;
    let { length } = this;
    for (let at = from; at < to; at++) buffer[length++] = bytes[at] ?? 0;
    this.length = length;
  }

  /** Adds again a part of what has been added since the last `take`. */
  repeat(from: number, to: number): void {
    this.reserve(to - from);
    this.buffer.copyWithin(this.length, from, to);
    this.length += to - from;
  }

  addText(text: string): void {
    if (text === '') return;
    this.reserve(3 * text.length);
    this.length += this.buffer.write(text, this.length);
  }

  /** As `String` would write it. */
  addNumber(value: number): void {
    if ((Math.abs(value) | 0) === Math.abs(value)) return this.addDecimal(value < 0, Math.abs(value), 0, 0);
    const millionths = Math.round(value * 1e6);
    if (millionths / 1e6 === value && Math.abs(value) < MAX_SHORT_DECIMAL) this.addMillionths(millionths);
    else this.addText(String(value));
  }

  /** As `String` would write it after `toPrecision`, to at most 10 digits. A whole number keeps all of its own. */
  addRounded(value: number, digits: number): void {
    if (Number.isInteger(value)) return this.addNumber(value);
    const size = Math.abs(value);
    let places = size < 1 ? digits : digits - 1;
    while (places > 0 && size >= tenTo(digits - places)) places--;
    const scale = tenTo(places);
    const scaled = size * scale;
    const rounded = Math.round(scaled);
    // Near a half, the error of the multiplication could decide the last digit.
    if (!(size >= 0.1 && places > 0 && places < 10) || Math.abs(rounded - scaled) > 0.499)
      return this.addText(String(Number(value.toPrecision(digits))));
    const whole = Math.floor(rounded / scale);
    this.addDecimal(value < 0, whole, rounded - whole * scale, places);
  }

  /** A whole number divided by a million, exactly, with no zeros at the end. */
  addMillionths(millionths: number): void {
    const size = Math.abs(millionths);
    const whole = Math.floor(size / 1e6);
    if (whole > 0x7fffffff) return this.addText(String(millionths / 1e6));
    this.addDecimal(millionths < 0, whole, size - whole * 1e6, 6);
  }

  addHex(integer: number, digits: number): void {
    for (let shift = 4 * (digits - 1); shift >= 0; shift -= 4)
      this.addByte(HEX_DIGITS.charCodeAt((integer >>> shift) & 0xf));
  }

  /** A number below 2^31, with zeros before it to make up the digits. */
  addDigits(integer: number, digits: number): void {
    this.reserve(digits);
    const { buffer, length } = this;
    for (let at = length + digits - 1, rest = integer | 0; at >= length; at--, rest = (rest / 10) | 0)
      buffer[at] = ZERO + (rest % 10);
    this.length += digits;
  }

  private addDecimal(isNegative: boolean, whole: number, fraction: number, places: number): void {
    this.reserve(NUMBER_BYTES);
    if (isNegative) this.buffer[this.length++] = MINUS;
    let digits = 1;
    for (let bound = 10; whole >= bound; bound *= 10) digits++;
    this.addDigits(whole, digits);
    if (fraction === 0) return;
    this.buffer[this.length++] = POINT;
    this.addDigits(fraction, places);
    while (this.buffer[this.length - 1] === ZERO) this.length--;
  }

  private reserve(bytes: number): void {
    if (this.length + bytes > this.buffer.length)
      this.buffer = Buffer.concat([this.buffer], 2 * (this.length + bytes));
  }
}
