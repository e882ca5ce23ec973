import { encodeFrame } from '#shared/protocols/gdl90/index';
import { encodeSentence } from '#shared/protocols/nmea/index';

/** Metres to a degree of latitude, and of longitude, near the equator, where these flights are. */
const [NORTH, EAST] = [110_574, 111_319];

const bigEndian = (value, count) =>
  Array.from({ length: count }, (_, at) => (Math.round(value) >> (8 * (count - 1 - at))) & 0xff);

/** A GDL 90 ownship (10) or traffic (20) report, in metres from 0.1° N 0.1° E, feet and knots. */
export function report(
  id,
  { address = 1, north = 0, east = 0, feet = 3000, knots = 100, track = 0, ...rest },
) {
  const { fpm = 0, onGround = false, alert = false, type = 0 } = rest;
  const altitude = feet === null ? 0xfff : Math.round((feet + 1000) / 25);
  const message = [
    [id, (alert ? 0x10 : 0) + type, ...bigEndian(address, 3)],
    [0.1 + north / NORTH, 0.1 + east / EAST].flatMap((degrees) => bigEndian((degrees * 2 ** 23) / 180, 3)),
    [...bigEndian(altitude * 16 + (onGround ? 1 : 9), 2), 0xa9],
    bigEndian(knots * 0x1000 + (Math.round(fpm / 64) & 0xfff), 3),
    [...bigEndian((track * 256) / 360, 1), 1, ...Array(8).fill(0x20), 0],
  ];
  return encodeFrame(Uint8Array.from(message.flat()));
}

export const HEARTBEAT = encodeFrame(Uint8Array.of(0, 0x81, 0, 0, 0, 0, 0));

export const gpsHeight = (feet) => encodeFrame(Uint8Array.of(11, ...bigEndian(feet / 5, 2), 0, 10));

/** ForeFlight's message. Null is "no data". */
export function attitude(roll, pitch) {
  const angles = [roll, pitch].flatMap((degrees) => bigEndian(degrees === null ? 0x7fff : degrees * 10, 2));
  return encodeFrame(Uint8Array.of(0x65, 1, ...angles, ...Array(6).fill(0xff)));
}

export const sentences = (...bodies) => Buffer.concat(bodies.map(encodeSentence));
