export interface Packet {
  readonly system: number;
  readonly component: number;
  readonly id: number;
  readonly payload: Uint8Array;
}

const [VERSION_1, VERSION_2] = [0xfe, 0xfd];
const SIGNATURE_BYTES = 13;

/** The byte that each type of message adds to its CRC, by id. */
// prettier-ignore
const CRC_EXTRA: Readonly<Record<number, number>> = {
  0: 50, 1: 124, 2: 137, 24: 24, 29: 115, 30: 39, 33: 104, 74: 20, 168: 1, 225: 208, 231: 105,
};

const CRC_TABLE = Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0x8408 : crc >> 1;
  return crc;
});
const CRC_STEPS = new Set(CRC_TABLE);

const addToCrc = (crc: number, byte: number): number => (crc >> 8) ^ (CRC_TABLE[(crc ^ byte) & 0xff] ?? 0);

export const isStart = (byte?: number): boolean => byte === VERSION_1 || byte === VERSION_2;

/** From a packet's first three bytes. */
export function lengthOf([start, length = 0, flags = 0]: Iterable<number>): number {
  return start === VERSION_1 ? length + 8 : length + 12 + (flags & 1) * SIGNATURE_BYTES;
}

/** Null if the packet at the start of these bytes is not sound. */
export function packetOf(bytes: readonly number[]): Packet | null {
  const isFirst = bytes[0] === VERSION_1;
  const header = isFirst ? 6 : 10;
  const end = header + (bytes[1] ?? 0);
  const [system = 0, component = 0, ...idBytes] = bytes.slice(isFirst ? 3 : 5, header);
  const id = idBytes.reduceRight((high, byte) => high * 256 + byte, 0);
  const crc = bytes.slice(1, end).reduce(addToCrc, 0xffff);
  const sent = (bytes[end] ?? 0) + 256 * (bytes[end + 1] ?? 0);
  const extra = CRC_EXTRA[id];
  // A type that we do not read is sound if some extra byte would explain its CRC, which noise does once in 256.
  const isSound = extra === undefined ? CRC_STEPS.has(sent ^ (crc >> 8)) : addToCrc(crc, extra) === sent;
  if (!isSound || (!isFirst && (bytes[2] ?? 0) > 1)) return null;
  return { system, component, id, payload: Uint8Array.from(bytes.slice(header, end)) };
}

export function encodePacket({ system, component, id, payload }: Packet, sequence = 0): Uint8Array {
  const body = [
    payload.length,
    0,
    0,
    sequence & 0xff,
    system,
    component,
    id & 0xff,
    (id >> 8) & 0xff,
    id >> 16,
    ...payload,
  ];
  const crc = [...body, CRC_EXTRA[id] ?? 0].reduce(addToCrc, 0xffff);
  return Uint8Array.of(VERSION_2, ...body, crc & 0xff, crc >> 8);
}

export interface PartialPacket {
  /** Never more than one packet's worth. */
  bytes: number[];
  /** Set from damage until the next sound packet, so that false starts within it are not counted again. */
  isLost: boolean;
}

/** A bad length may have swallowed sound packets, so after damage the search goes on from the second byte. */
export function readPackets(
  partial: PartialPacket,
  chunk: Uint8Array,
  onPacket: (packet: Packet | null) => void,
): void {
  const { bytes } = partial;
  for (const byte of chunk) {
    if (bytes.length > 0 || isStart(byte)) bytes.push(byte);
    while (bytes.length >= 8 && bytes.length >= lengthOf(bytes)) {
      const packet = packetOf(bytes);
      if (packet || !partial.isLost) onPacket(packet);
      partial.isLost = !packet;
      bytes.splice(0, packet ? lengthOf(bytes) : 1);
      while (bytes.length > 0 && !isStart(bytes[0])) bytes.shift();
    }
  }
}
