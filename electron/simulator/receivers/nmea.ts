import { encodeSentence } from '#shared/protocols/nmea/index';
import { FOOT, KNOT } from '#shared/signals/units';
import { cos, sin, type Airframe } from '../aircraft/airframe';
import { isDue, type SimulatedDevice } from '../scenario';
import { courseOf, START_UTC, trafficAt } from './sky';

function coordinate(degrees: number, digits: number, sides: string): string {
  const size = Math.abs(degrees);
  const packed = Math.floor(size) * 100 + (size % 1) * 60;
  return `${packed.toFixed(5).padStart(digits + 8, '0')},${sides.charAt(degrees < 0 ? 1 : 0)}`;
}

function gpsSentences(aircraft: Airframe, t: number): string[] {
  const time = new Date(START_UTC + t).toISOString().slice(11, 19).replaceAll(':', '');
  const place = `${coordinate(aircraft.latitude, 2, 'NS')},${coordinate(aircraft.longitude, 3, 'EW')}`;
  const { speed, track } = courseOf(aircraft);
  return [
    `GPRMC,${time},A,${place},${(speed / KNOT).toFixed(1)},${track.toFixed(1)},210625,,,A`,
    `GPGGA,${time},${place},1,11,0.9,${aircraft.altitude.toFixed(1)},M,46.0,M,,`,
    `PGRMZ,${Math.round(aircraft.pressureAltitude / FOOT)},f,3`,
  ];
}

/** With no aircraft given, it is set to send traffic alone. */
export function simulatedFlarm(aircraft?: Airframe): SimulatedDevice {
  return {
    protocol: 'nmea',
    step(t, transmit) {
      if (!isDue(t, 1000)) return;
      const targets = trafficAt(t).map(({ address, range, bearing, up, track }) => {
        const place = [range * cos(bearing), range * sin(bearing), up].map(Math.round).join();
        return `PFLAA,0,${place},1,${address.toString(16).toUpperCase()},${Math.round(track)},,50,0.0,8`;
      });
      const status = `PFLAU,${targets.length},1,2,1,0,,0,,`;
      for (const body of [...(aircraft ? gpsSentences(aircraft, t) : []), ...targets, status])
        transmit(encodeSentence(body));
    },
  };
}
