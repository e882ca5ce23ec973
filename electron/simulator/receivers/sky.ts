import { toDegrees, wrap360 } from '#shared/signals/angles';
import { Airframe } from '../aircraft/airframe';
import { AIRCRAFT_LIMITS, simulatedAircraft } from '../aircraft/index';
import type { Scenario, SimulatedDevice } from '../scenario';

export { START_UTC } from '../aircraft/avionics';

const OTHERS = [
  { address: 0x506e21, range: 3500, bearing: 320, up: 450, turn: 0.5 },
  { address: 0x440a17, range: 6500, bearing: 40, up: -400, turn: -0.3 },
  { address: 0x3d21c4, range: 9000, bearing: 250, up: 900, turn: 0.2 },
];

/** Aircraft that circle us at a safe distance. */
export function trafficAt(t: number): Record<'address' | 'range' | 'bearing' | 'up' | 'track', number>[] {
  return OTHERS.map(({ turn, ...other }) => {
    const bearing = wrap360(other.bearing + (turn * t) / 1000);
    return { ...other, bearing, track: wrap360(bearing + 90 * Math.sign(turn)) };
  });
}

export function courseOf({ overGround: { north, east } }: Airframe): { speed: number; track: number } {
  return { speed: Math.hypot(north, east), track: wrap360(toDegrees(Math.atan2(east, north))) };
}

/** The microlight in the cruise, with one device in place of its avionics. */
export function flownWith(
  name: string,
  summary: string,
  fit: (aircraft: Airframe) => SimulatedDevice,
): Scenario {
  return {
    name,
    summary,
    config: { name: 'Simulated microlight', flight: AIRCRAFT_LIMITS },
    devices({ world }) {
      const aircraft = new Airframe();
      const [flying, device] = [simulatedAircraft(world, { aircraft }), fit(aircraft)];
      const step: SimulatedDevice['step'] = (t, transmit) => {
        flying.step(t, () => undefined);
        device.step(t, transmit);
      };
      return [{ protocol: device.protocol, step }];
    },
  };
}
