import { describe, expect, test } from 'vitest';
import { BUILT_IN_CATALOGUE } from '#shared/config/catalogue';
import { completeConfig } from '#shared/config/schema';
import { describeSignal } from '#shared/library/index';
import { MONITORS } from '#shared/monitor/registry/index';
import { DECODED } from '#shared/protocols/registry/decoded';
import { PROTOCOLS } from '#shared/protocols/registry/index';
import { ABOVE_RANGE, degraded, derive, FAULT, ok, STALE } from '#shared/signals/reading';
import { formatNumber, fromUnit, shownUnit, toUnit } from '#shared/signals/units';

describe('readings', () => {
  test.each([NaN, Infinity, -Infinity])('%d never passes for a number', (value) => {
    expect([ok(value), degraded(value)]).toEqual([FAULT, FAULT]);
  });

  test('a derived value is only as good as its worst input', () => {
    const sum = (a, b) => derive([a, b], (x, y) => x + y);
    expect(sum(ok(1), ok(2))).toEqual(ok(3));
    expect(sum(ok(1), degraded(2))).toEqual(degraded(3));
    expect(sum(ok(1), STALE)).toEqual(STALE);
    expect(sum(ABOVE_RANGE, ok(1))).toEqual(FAULT);
  });
});

describe('units', () => {
  test.each([
    ['temperature', { temperature: 'F' }, 100, 212],
    ['temperatureDifference', { temperature: 'F' }, 100, 180],
    ['pressure', { pressure: 'psi' }, 1000, 14.504],
    ['baro', { baro: 'inHg' }, 1013.25, 29.921],
    ['fuelFlow', { volume: 'gal' }, 37.854, 10],
    ['speed', { speed: 'kt' }, 51.444, 100],
    ['speed', { speed: 'mph' }, 44.704, 100],
    ['altitude', { altitude: 'ft' }, 304.8, 1000],
    ['verticalSpeed', { altitude: 'ft' }, 5.08, 1000],
  ])('%s in %o', (quantity, units, held, shown) => {
    const unit = shownUnit(quantity, completeConfig({ units }).units);
    expect(toUnit(held, unit)).toBeCloseTo(shown, 2);
    expect(fromUnit(shown, unit)).toBeCloseTo(held, 1);
  });

  test.each([
    [5004, 10, '5000'],
    [29.918, 0.01, '29.92'],
    [-0.04, 0.1, '0.0'],
    [0.3, 0.05, '0.30'],
  ])('%d in steps of %d reads %s', (value, step, text) => expect(formatNumber(value, step)).toBe(text));
});

describe('the catalogue', () => {
  test('describes a signal by its family, and knows no other', () => {
    expect(describeSignal('jetcat7.rpm')).toMatchObject({ quantity: 'rpm' });
    expect(describeSignal('kanardia.egt3').label).toMatch(/EGT.*3/);
    expect(describeSignal('jetcat7.altitude')).toBeUndefined();
    expect(describeSignal('constructor')).toBeUndefined();
  });

  test('has one owner for each signal', () => {
    const names = [...DECODED, ...MONITORS].flatMap(({ signals }) => Object.keys(signals));
    expect(names).toHaveLength(Object.keys(BUILT_IN_CATALOGUE.signals).length);
  });

  test('names each protocol in letters and digits, and after no monitor', () => {
    const resolved = MONITORS.flatMap(({ signals }) => Object.keys(signals)).map(
      (name) => /^[a-z]+/.exec(name)[0],
    );
    expect(
      PROTOCOLS.map(({ id }) => id).filter((id) => !/^[a-z][a-z\d]*$/.test(id) || resolved.includes(id)),
    ).toEqual([]);
  });

  test.each(PROTOCOLS)(
    'gives each $id signal a lifetime and its protocol name',
    ({ id, signals, expected }) => {
      const strays = Object.entries(signals).filter(
        ([name, { lifetimeMs }]) => !name.startsWith(id) || !(lifetimeMs > 0),
      );
      expect(strays).toEqual([]);
      expect(expected.filter((name) => !(name in signals))).toEqual([]);
    },
  );
});
