import type { CanFrame } from '../protocol';

export const PGN = { acknowledgement: 59392, request: 59904, addressClaim: 60928, empirbus: 65280 } as const;

export const GLOBAL_ADDRESS = 255;
/** The source of a node that has found no free address. */
export const NULL_ADDRESS = 254;
export const MAX_NODE_ADDRESS = 251;
export const MAX_UNIQUE_NUMBER = 2 ** 21 - 1;

/** Below this PDU format, the byte after it is a destination and not part of the PGN. */
const FIRST_BROADCAST_FORMAT = 240;

export function pgnOf(id: number): number {
  const group = (id >>> 8) & 0x3ffff;
  return ((group >>> 8) & 0xff) < FIRST_BROADCAST_FORMAT ? group & 0x3ff00 : group;
}

export function sourceOf(id: number): number {
  return id & 0xff;
}

export function nmeaFrame(priority: number, pgn: number, source: number, data: ArrayLike<number>): CanFrame {
  const destination = ((pgn >>> 8) & 0xff) < FIRST_BROADCAST_FORMAT ? GLOBAL_ADDRESS : 0;
  const id = (priority << 26) | ((pgn | destination) << 8) | source;
  return { id, extended: true, data: Uint8Array.from(data) };
}

const pgnBytes = (pgn: number): number[] => [pgn & 0xff, (pgn >>> 8) & 0xff, pgn >>> 16];

function carries({ id, extended, special }: CanFrame, pgn: number): boolean {
  return extended && !special && pgnOf(id) === pgn;
}

/** Asks every node for a PGN, padded to eight bytes as the EmpirBus text has it. */
export function isoRequest(source: number, pgn: number): CanFrame {
  return nmeaFrame(7, PGN.request, source, [...pgnBytes(pgn), 0xff, 0xff, 0xff, 0xff, 0xff]);
}

export function readIsoRequest(frame: CanFrame): { pgn: number; destination: number } | undefined {
  if (!carries(frame, PGN.request) || frame.data.length < 3) return undefined;
  const [low = 0, middle = 0, high = 0] = frame.data;
  return { pgn: low | (middle << 8) | (high << 16), destination: (frame.id >>> 8) & 0xff };
}

/** Tells a node that asked us by address that we do not send this PGN. */
export function negativeAcknowledgement(source: number, requester: number, pgn: number): CanFrame {
  return nmeaFrame(6, PGN.acknowledgement, source, [1, 0xff, 0xff, 0xff, requester, ...pgnBytes(pgn)]);
}

export interface NodeIdentity {
  readonly uniqueNumber: number;
  readonly manufacturer: number;
  readonly deviceFunction: number;
  readonly deviceClass: number;
}

const MARINE_INDUSTRY = 4n;

/** The 64-bit NAME of a node that can move to another address. The lower NAME keeps a contested one. */
export function nodeName({ uniqueNumber, manufacturer, deviceFunction, deviceClass }: NodeIdentity): bigint {
  return (
    BigInt(uniqueNumber & MAX_UNIQUE_NUMBER) |
    (BigInt(manufacturer) << 21n) |
    (BigInt(deviceFunction) << 40n) |
    (BigInt(deviceClass) << 49n) |
    (MARINE_INDUSTRY << 60n) |
    (1n << 63n)
  );
}

export function manufacturerOf(name: bigint): number {
  return Number((name >> 21n) & 0x7ffn);
}

export function addressClaim(source: number, name: bigint): CanFrame {
  const data = new DataView(new ArrayBuffer(8));
  data.setBigUint64(0, name, true);
  return nmeaFrame(6, PGN.addressClaim, source, new Uint8Array(data.buffer));
}

export function readAddressClaim(frame: CanFrame): { address: number; name: bigint } | undefined {
  const { id, data } = frame;
  if (!carries(frame, PGN.addressClaim) || data.length !== 8) return undefined;
  return { address: sourceOf(id), name: new DataView(data.buffer, data.byteOffset, 8).getBigUint64(0, true) };
}
