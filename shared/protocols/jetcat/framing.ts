export interface Packet {
  readonly address: number;
  readonly descriptor: number;
  readonly sequence: number;
  readonly data: Uint8Array;
}

const FLAG = 0x7e;
const ESCAPE = 0x7d;
const ESCAPE_MASK = 0x20;
const HEADER_BYTES = 5;
const CRC_BYTES = 2;
const MAX_PACKET_BYTES = 256;

/** CRC-16/KERMIT. */
function crc16(bytes: readonly number[], length: number): number {
  let crc = 0;
  for (let index = 0; index < length; index++) {
    crc ^= bytes[index] ?? 0;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0x8408 : crc >>> 1;
  }
  return crc;
}

/** A packet as it goes on the wire: checksummed, stuffed and between flags. */
export function encodePacket({ address, descriptor, sequence, data }: Packet): Uint8Array {
  const body = [address, descriptor >> 8, descriptor & 0xff, sequence, data.length, ...data];
  const crc = crc16(body, body.length);
  const stuffed = [...body, crc >> 8, crc & 0xff].flatMap((byte) =>
    byte === FLAG || byte === ESCAPE ? [ESCAPE, byte ^ ESCAPE_MASK] : byte,
  );
  return Uint8Array.of(FLAG, ...stuffed, FLAG);
}

/** The frame being received, as plain JSON data so that it can be checkpointed. */
export interface PartialFrame {
  bytes: number[];
  escaped: boolean;
}

export function emptyFrame(): PartialFrame {
  return { bytes: [], escaped: false };
}

function parse({ bytes, escaped }: PartialFrame): Packet | null {
  const [address = 0, high = 0, low = 0, sequence = 0, length = 0] = bytes;
  const end = HEADER_BYTES + length;
  // Leading zeros leave this CRC unchanged, so the length byte is checked as well.
  if (escaped || bytes.length > MAX_PACKET_BYTES || bytes.length !== end + CRC_BYTES) return null;
  const [crcHigh = 0, crcLow = 0] = bytes.slice(end);
  if (crc16(bytes, end) !== ((crcHigh << 8) | crcLow)) return null;
  const data = Uint8Array.from(bytes.slice(HEADER_BYTES, end));
  return { address, descriptor: (high << 8) | low, sequence, data };
}

/** Carries `frame` on through `chunk`, which may be cut anywhere. `onFrame` gets null for a damaged frame. */
export function readFrames(
  frame: PartialFrame,
  chunk: Uint8Array,
  onFrame: (packet: Packet | null) => void,
): void {
  for (const byte of chunk) {
    if (byte === FLAG) {
      if (frame.bytes.length > 0 || frame.escaped) onFrame(parse(frame));
      frame.bytes.length = 0;
      frame.escaped = false;
    } else if (byte === ESCAPE && !frame.escaped) {
      frame.escaped = true;
    } else {
      // One byte beyond the longest packet marks the frame as damaged, and the rest need not be kept.
      if (frame.bytes.length <= MAX_PACKET_BYTES) frame.bytes.push(frame.escaped ? byte ^ ESCAPE_MASK : byte);
      frame.escaped = false;
    }
  }
}

/** The sound packets in a complete run of bytes. */
export function packetsIn(bytes: Uint8Array): Packet[] {
  const packets: Packet[] = [];
  readFrames(emptyFrame(), bytes, (packet) => {
    if (packet) packets.push(packet);
  });
  return packets;
}
