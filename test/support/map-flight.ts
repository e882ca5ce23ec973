import { completeConfig } from '#shared/config/schema';
import { destination } from '#shared/geo/geodesy';
import { aircraftIn } from '#shared/surveys/aircraft';
import { Surveys } from '#shared/surveys/registry';
import { LEVEL } from './cockpit';
import { kanardiaFrames } from './panel';

const START = { lat: -17, lon: 179.99 };
const CONFIG = completeConfig();

export const north = (metres, east = 0) => destination(destination(START, 0, metres), 90, east);

/**
 * Flies north at 50 m/s and 3,000 ft, with a survey each second. `changes` may be a function of the time in seconds,
 * and its `at` puts the aircraft elsewhere. `pass` lets half a second go by.
 */
export function fly(rig, world, seconds, changes = {}, pass = () => rig.wait(500)) {
  const surveys = new Surveys();
  for (let step = 0; step < 2 * seconds; step++) {
    const t = rig.pipeline.now / 1000;
    const { at = north(50 * t), ...values } = typeof changes === 'function' ? changes(t) : changes;
    const all = { ...LEVEL, groundSpeed: 50, gpsLatitude: at.lat, gpsLongitude: at.lon, ...values };
    const sent = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
    for (const frame of kanardiaFrames(sent)) rig.receive('kanardia=a', frame);
    const aircraft = aircraftIn(rig.pipeline.board());
    const isDue = step % 2 === 0 && (aircraft || t === 0);
    for (const report of isDue ? surveys.take(aircraft, world, CONFIG) : [])
      rig.pipeline.feed({ kind: 'survey', t: rig.pipeline.now, ...report });
    pass();
  }
  return rig;
}
