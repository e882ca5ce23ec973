import { bytes } from './pipeline';

/** Frames a header and payload given in hex. It shares no code with the product, and works out the CRC most significant bit first. */
export function wireFrame(hex) {
  const mirror = (value, bits) => parseInt([...value.toString(2).padStart(bits, '0')].reverse().join(''), 2);
  let register = 0;
  for (const byte of bytes(hex)) {
    register ^= mirror(byte, 8) << 8;
    for (let bit = 0; bit < 8; bit++)
      register = ((register << 1) ^ (register & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  const crc = mirror(register, 16);
  const stuffing = { 0x7d: [0x7d, 0x5d], 0x7e: [0x7d, 0x5e] };
  const body = [...bytes(hex), crc >> 8, crc & 0xff].flatMap((byte) => stuffing[byte] ?? byte);
  return Uint8Array.of(0x7e, ...body, 0x7e);
}
