import { pressureAt } from '#shared/monitor/flight/atmosphere';
import { encodePacket, ID } from '#shared/protocols/mavlink/index';
import { toRadians, wrap180 } from '#shared/signals/angles';
import { WEATHER, type Airframe } from '../aircraft/airframe';
import { isDue, type SimulatedDevice } from '../scenario';
import { courseOf } from './sky';

const floats = (...values: number[]): number[] => [...new Uint8Array(Float32Array.from(values).buffer)];
const longs = (...values: number[]): number[] => [...new Uint8Array(Int32Array.from(values).buffer)];
const shorts = (...values: number[]): number[] => [...new Uint8Array(Uint16Array.from(values).buffer)];

const [FIXED_WING, ARDUPILOT, ALL_SENSORS] = [1, 3, 0x20003f];

export function simulatedAutopilot(aircraft: Airframe): SimulatedDevice {
  let sequence = 0;
  return {
    protocol: 'mavlink',
    step(t, transmit) {
      const send = (id: number, ...parts: number[][]): void =>
        transmit(
          encodePacket({ system: 1, component: 1, id, payload: Uint8Array.from(parts.flat()) }, sequence++),
        );
      if (isDue(t, 1000)) {
        send(ID.heartbeat, longs(0), [FIXED_WING, ARDUPILOT, 0x81, 4, 3]);
        send(
          ID.status,
          longs(ALL_SENSORS, ALL_SENSORS, ALL_SENSORS),
          shorts(200, 24_600, 310, 0, 0, 0, 0, 0, 0),
          [87],
        );
        send(ID.wind, floats(WEATHER.windFrom, aircraft.windSpeed, 0));
      }
      if (isDue(t, 200)) {
        const { speed, track } = courseOf(aircraft);
        const place = longs(aircraft.latitude * 1e7, aircraft.longitude * 1e7, aircraft.altitude * 1000);
        send(ID.gps, longs(0, 0), place, shorts(90, 130, speed * 100, track * 100), [3, 11]);
        send(ID.pressure, longs(t), floats(pressureAt(aircraft.pressureAltitude), 0), shorts(2500));
        send(ID.hud, floats(aircraft.ias, speed, aircraft.altitude, aircraft.verticalSpeed), shorts(0, 0));
      }
      if (isDue(t, 100)) {
        const { roll, pitch, heading } = aircraft.attitude;
        const angles = [
          roll,
          pitch,
          wrap180(heading + WEATHER.declination),
          aircraft.rollRate,
          aircraft.pitchRate,
          aircraft.turnRate,
        ];
        send(ID.attitude, longs(t), floats(...angles.map(toRadians)));
      }
    },
  };
}
