import { identityOf, type PositionReport, type TrafficCategory } from '../../signals/traffic';
import { FOOT, KNOT } from '../../signals/units';

export const DIRECTION = { none: 0, track: 1, magneticHeading: 2, trueHeading: 3 } as const;

/** ADS-B and TIS-B with a transponder's address. The other types number their targets apart. */
const ICAO_TYPES = [0, 2];

// prettier-ignore
const CATEGORIES: Readonly<Record<number, TrafficCategory>> = {
  1: 'aeroplane', 2: 'aeroplane', 3: 'heavy', 4: 'heavy', 5: 'heavy', 6: 'aeroplane', 7: 'rotorcraft', 9: 'glider',
  10: 'balloon', 11: 'parachute', 12: 'glider', 14: 'drone', 17: 'vehicle', 18: 'vehicle',
  19: 'obstacle', 20: 'obstacle', 21: 'obstacle',
};

export interface Report {
  readonly target: PositionReport;
  /** False at 0, 0, which stands for no position. */
  readonly isPlaced: boolean;
  /** What the target's `track` really is. */
  readonly direction: number;
}

/** The layout that ownship and traffic reports share. */
export function readReport(message: DataView): Report {
  const degreesAt = (offset: number): number => ((message.getInt32(offset) >> 8) * 180) / 2 ** 23;
  const [latitude, longitude] = [degreesAt(5), degreesAt(8)];
  const [status, flags] = [message.getUint8(1), message.getUint8(12)];
  const [altitude, speed] = [message.getUint16(11) >> 4, message.getUint16(14) >> 4];
  const climb = (message.getUint16(15) << 20) >> 20;
  const [type, direction] = [status & 0xf, flags & 3];
  const callsign = String.fromCharCode(...new Uint8Array(message.buffer, 19, 8))
    .replace(/[^ -~]/g, '')
    .trim();
  return {
    isPlaced: (latitude !== 0 || longitude !== 0) && Math.abs(latitude) <= 90,
    direction,
    target: {
      identity: identityOf(
        ICAO_TYPES.includes(type) ? 'icao' : `type${type}`,
        message.getUint32(1) & 0xffffff,
      ),
      latitude,
      longitude,
      pressureAltitude: altitude === 0xfff ? null : (altitude * 25 - 1000) * FOOT,
      groundSpeed: speed === 0xfff ? null : speed * KNOT,
      verticalSpeed: climb === -0x800 ? null : (climb * 64 * FOOT) / 60,
      track: direction === DIRECTION.none ? null : (message.getUint8(17) * 360) / 256,
      category: CATEGORIES[message.getUint8(18)] ?? 'unknown',
      callsign: callsign === '' ? null : callsign,
      onGround: (flags & 8) === 0,
      alarm: status >> 4 === 1 ? 2 : 0,
    },
  };
}
