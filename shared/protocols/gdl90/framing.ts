const [FLAG, ESCAPE, ESCAPE_MASK] = [0x7e, 0x7d, 0x20];

/** A weather uplink, with its id and CRC, is the longest. */
const MAX_FRAME_BYTES = 438;

const CRC_TABLE = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0);
  return crc;
});

/** It has XMODEM's polynomial, but each byte joins after the table and not before it. */
function crcOf(message: Iterable<number>): number {
  let crc = 0;
  for (const byte of message) crc = ((CRC_TABLE[crc >> 8] ?? 0) ^ (crc << 8) ^ byte) & 0xffff;
  return crc;
}

export function encodeFrame(message: Uint8Array): Uint8Array {
  const crc = crcOf(message);
  const stuffed = [...message, crc & 0xff, crc >> 8].flatMap((byte) =>
    byte === FLAG || byte === ESCAPE ? [ESCAPE, byte ^ ESCAPE_MASK] : byte,
  );
  return Uint8Array.of(FLAG, ...stuffed, FLAG);
}

export interface PartialFrame {
  bytes: number[];
  escaped: boolean;
}

function messageOf({ bytes, escaped }: PartialFrame): DataView | null {
  if (escaped || bytes.length < 3 || bytes.length > MAX_FRAME_BYTES) return null;
  const message = Uint8Array.from(bytes.slice(0, -2));
  const [low = 0, high = 0] = bytes.slice(-2);
  return crcOf(message) === (high << 8) + low ? new DataView(message.buffer) : null;
}

/** `onMessage` gets a message from its id on, or null for a damaged frame. */
export function readFrames(
  frame: PartialFrame,
  chunk: Uint8Array,
  onMessage: (message: DataView | null) => void,
): void {
  for (const byte of chunk) {
    if (byte === FLAG) {
      if (frame.bytes.length > 0) onMessage(messageOf(frame));
      frame.bytes.length = 0;
    } else if ((byte !== ESCAPE || frame.escaped) && frame.bytes.length <= MAX_FRAME_BYTES)
      frame.bytes.push(frame.escaped ? byte ^ ESCAPE_MASK : byte);
    frame.escaped = byte === ESCAPE && !frame.escaped;
  }
}
