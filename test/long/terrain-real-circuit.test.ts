import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { memoryWorld } from '#shared/map/world';
import { FOOT, KNOT } from '#shared/signals/units';
import { corpus, describeWith } from '#test/needs';
import { terrainCockpit } from '../terrain/cockpit';

function flown() {
  const [, , names, ...rows] = readFileSync(corpus('flights/g3x_circuit.csv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(',').map((cell) => cell.trim()));
  const fixes = rows.map((row) => {
    const cell = (name) => parseFloat(row[names.indexOf(name)]);
    return {
      lat: cell('Latitude'),
      lon: cell('Longitude'),
      altitude: cell('AltGPS') * FOOT,
      speed: cell('GndSpd') * KNOT,
      track: cell('TRK'),
      climb: (cell('VSpd') * FOOT) / 60,
      airborne: Number(cell('IAS') > 40),
    };
  });
  return fixes.filter((fix) => Object.values(fix).every(Number.isFinite));
}

describeWith(
  ['corpus'],
  'a real circuit over level ground, wide and fast, with a final that is steep and then flat',
  () => {
    test.each([true, false])(
      'gets no warning, and nothing on final, with its take-off seen: %s',
      (isWhole) => {
        const fixes = flown();
        const { altitude } = fixes.findLast(({ airborne }) => airborne);
        const top = fixes.reduce((best, fix) => (fix.altitude > best.altitude ? fix : best));
        const { lat, lon } = fixes.slice(fixes.indexOf(top)).find((fix) => fix.altitude < altitude + 1);
        const waypoints = [{ name: 'Home', lat, lon, strip: true }];
        const cockpit = terrainCockpit(memoryWorld({ elevation: () => altitude }), { waypoints });
        cockpit.fly(fixes.slice(isWhole ? 0 : fixes.indexOf(top)));
        const said = cockpit.events.filter(({ kind }) => kind !== 'cleared').map(({ text }) => text);
        // An arrival's base leg at 118 kt and 1,200 ft a minute is no pattern that a caution should let pass.
        expect(said).toEqual([...(isWhole ? [] : ['TERRAIN AHEAD']), 'Five hundred']);
      },
    );
  },
);
