import { destination } from '#shared/geo/geodesy';
import type { LatLon } from '#shared/geo/point';
import { encodeFrame } from '#shared/protocols/gdl90/index';
import { DAY_MS } from '#shared/signals/gps';
import { FOOT, KNOT } from '#shared/signals/units';
import type { Airframe } from '../aircraft/airframe';
import { isDue, type SimulatedDevice } from '../scenario';
import { courseOf, START_UTC, trafficAt } from './sky';

const ABSENT = 0x7fff;

/** Big-endian, in two's complement. */
const bytesOf = (value: number, count: number): number[] =>
  Array.from({ length: count }, (_, at) => (Math.round(value) >> (8 * (count - 1 - at))) & 0xff);

function report(
  id: number,
  address: number,
  { lat, lon }: LatLon,
  altitude: number,
  course: { speed: number; track: number },
): number[] {
  return [
    [id, 0, ...bytesOf(address, 3)],
    [lat, lon].flatMap((degrees) => bytesOf((degrees * 2 ** 23) / 180, 3)),
    bytesOf(Math.round((altitude / FOOT + 1000) / 25) * 16 + 9, 2),
    [0xa9, ...bytesOf(Math.round(course.speed / KNOT) * 0x1000 + 0x800, 3)],
    [...bytesOf((course.track * 256) / 360, 1), 1, ...Array<number>(8).fill(0x20), 0],
  ].flat();
}

function eachSecond(aircraft: Airframe, t: number): number[][] {
  const seconds = Math.floor(((START_UTC + t) % DAY_MS) / 1000);
  const here = { lat: aircraft.latitude, lon: aircraft.longitude };
  return [
    [0, 0x81, (seconds >> 16) * 0x80 + 1, ...bytesOf(seconds, 2).reverse(), 0, 0],
    report(10, 0xf00000, here, aircraft.pressureAltitude, courseOf(aircraft)),
    [11, ...bytesOf((aircraft.altitude + 46) / FOOT / 5, 2), 0, 10],
    ...trafficAt(t).map(({ address, range, bearing, up, track }) =>
      report(20, address, destination(here, bearing, range), aircraft.pressureAltitude + up, {
        speed: 50,
        track,
      }),
    ),
  ];
}

function attitude({
  attitude: { roll, pitch },
  turnRate,
  load,
  pressureAltitude,
  verticalSpeed,
}: Airframe): number[] {
  const motion = [roll * 10, pitch * 10, ABSENT, 0, turnRate * 10, load * 10, ABSENT];
  const height = [pressureAltitude / FOOT + 5000, (verticalSpeed * 60) / FOOT, ABSENT];
  return [0x4c, 0x45, 1, 1, ...[...motion, ...height].flatMap((value) => bytesOf(value, 2))];
}

export function simulatedStratux(aircraft: Airframe): SimulatedDevice {
  return {
    protocol: 'gdl90',
    step(t, transmit) {
      const due = [
        ...(isDue(t, 1000) ? eachSecond(aircraft, t) : []),
        ...(isDue(t, 60) ? [attitude(aircraft)] : []),
      ];
      for (const message of due) transmit(encodeFrame(Uint8Array.from(message)));
    },
  };
}
