import { describe, expect, test } from 'vitest';
import { findScenario } from '#electron/simulator/registry/find-scenario';
import { BUILT_IN_CATALOGUE, catalogueOf } from '#shared/config/catalogue';
import { completeConfig } from '#shared/config/schema';
import { simulate } from '#test/pipeline';
import { courseOf, panelsOf, spellsOf } from '../../renderer/pages/trends/panels';

const { units } = completeConfig();
const ranges = (text) =>
  text.split(' ').map((range) => (range === '-' ? null : range.split(':').map(Number)));
const lineOf = (signal, text, catalogue = BUILT_IN_CATALOGUE) =>
  panelsOf([signal], { ranges: { [signal]: ranges(text) } }, units, catalogue)[0].lines[0];

test('a slope is one line through the middle of its band, broken at a gap', () => {
  expect(courseOf(ranges('0:2 2:4 4:6 - 6:8'))).toEqual([1, 3, 5, null, 7]);
});

test('the line reaches the tip of a spike and of a dip', () => {
  expect(courseOf(ranges('5:5 5:9 5:5 1:5 5:5'))).toEqual([5, 9, 5, 1, 5]);
});

describe('a state', () => {
  test('is named, with no state between two that follow each other', () => {
    const line = lineOf('jetcat1.state', '0:0 0:15 2:15 2:2 2:11 - 11:11');
    expect(spellsOf(line.ranges).map(({ value, from, to }) => [line.stateName(value), from, to])).toEqual([
      ['Off', 0, 1],
      ['Preheat 1', 1, 2],
      ['Ignite', 2, 4],
      ['Run', 4, 5],
      ['Run', 6, 7],
    ]);
  });

  test('that came and went within one bucket still shows', () => {
    expect(spellsOf(ranges('1:1 0:1 1:1')).map(({ value }) => value)).toEqual([1, 0, 1]);
  });

  test('from a DBC file is named only where the file names every value in view', () => {
    const text =
      'BO_ 1 Box: 1 X\n SG_ Gear : 0|8@1+ (1,-1) [0|9] "" X\nVAL_ 1 Gear 0 "Reverse" 1 "Neutral" ;\n';
    const catalogue = catalogueOf(completeConfig({ dbc: { texts: { 'box.dbc': text } } }));
    expect(lineOf('dbc.Box.Gear', '-1:0', catalogue).stateName(-1)).toBe('Reverse');
    expect(lineOf('dbc.Box.Gear', '-1:3', catalogue).stateName).toBeUndefined();
  });

  test('has the same name in a trend as on the instruments, whatever its device', () => {
    const { rig, playTo } = simulate(findScenario('everything'));
    playTo(2000);
    // Words of bits, dates and versions are no states. A receiver has words of its own for its fix.
    const others = /(status[AB]?|date|firmware)$/i;
    const faults = [];
    let compared = 0;
    rig.pipeline.board().forEach((signal, { value, text }) => {
      const { quantity, stateName } = BUILT_IN_CATALOGUE.describe(signal);
      if (quantity !== 'code' || value === null || others.test(signal)) return;
      const name = stateName?.(value);
      compared++;
      if (name === undefined || (text !== undefined && text !== name && !/fix$/i.test(signal)))
        faults.push([signal, text, name]);
    });
    expect(faults).toEqual([]);
    expect(compared).toBeGreaterThan(50);
  });
});
