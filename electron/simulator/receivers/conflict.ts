import { encodeSentence } from '#shared/protocols/nmea/index';
import { toDegrees, wrap360 } from '#shared/signals/angles';
import { Airframe, cos, sin } from '../aircraft/airframe';
import { AIRCRAFT_LIMITS, simulatedAircraft } from '../aircraft/index';
import { isDue, type Scenario, type SimulatedDevice } from '../scenario';
import { courseOf } from './sky';

const ADDRESS = '4B1A2C';
const EVERY_S = 90;
const PASSES_AT_S = 45;
const CLOSING_SPEED = 60;
const TWO_O_CLOCK = 60;
const ABOVE_M = 110;
/** FLARM's three alarm levels begin this many seconds before the closest approach. */
const ALARMS_FROM_S = [18, 12, 8];

/** A FLARM that hears one aircraft, which closes from one side and passes just overhead. */
function flarmInConflict(aircraft: Airframe): SimulatedDevice {
  let bearing = 0;
  return {
    protocol: 'nmea',
    step(t, transmit) {
      if (!isDue(t, 1000)) return;
      const toGo = PASSES_AT_S - (Math.round(t / 1000) % EVERY_S);
      const ours = courseOf(aircraft).track;
      // It keeps its place in the window through our turns, until it has passed.
      if (toGo > 0) bearing = aircraft.attitude.heading + TWO_O_CLOCK;
      const range = toGo * CLOSING_SPEED;
      const level = ALARMS_FROM_S.filter((from) => toGo > 0 && toGo <= from).length;
      const north = aircraft.overGround.north - CLOSING_SPEED * cos(bearing);
      const east = aircraft.overGround.east - CLOSING_SPEED * sin(bearing);

      const place = [range * cos(bearing), range * sin(bearing), ABOVE_M].map(Math.round).join();
      const track = Math.floor(wrap360(toDegrees(Math.atan2(east, north))));
      const speed = Math.round(Math.hypot(north, east));
      const relative = Math.round(wrap360(bearing - ours + 180) - 180);
      const alarm = level > 0 ? `${relative},2,${ABOVE_M},${range},${ADDRESS}` : ',0,,';
      transmit(encodeSentence(`PFLAA,${level},${place},1,${ADDRESS},${track},,${speed},0.0,8`));
      transmit(encodeSentence(`PFLAU,1,1,2,1,${level},${alarm}`));
    },
  };
}

export const trafficConflict: Scenario = {
  name: 'traffic-conflict',
  summary: 'An aircraft closes from two o’clock and passes just overhead',
  config: { name: 'Simulated microlight', flight: AIRCRAFT_LIMITS },
  devices({ world }) {
    const aircraft = new Airframe();
    return [simulatedAircraft(world, { aircraft }), flarmInConflict(aircraft)];
  },
};
