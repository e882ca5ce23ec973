import { expect, test } from 'vitest';
import { EXAMPLE_CHECKLISTS } from '#shared/checklists/example';
import { itemOf } from '#shared/checklists/item';
import { listFor, parseChecklists } from '#shared/checklists/parse';
import { judge, judgeLaneCheck } from '#shared/checklists/verdict';
import { decodeLeniently } from '#shared/formats/text';
import { degraded, FAULT, ok, STALE } from '#shared/signals/reading';

const outline = (markdown) =>
  parseChecklists(markdown).map(({ title, entries }) => [
    title,
    ...entries.map(({ note, challenge, response }) => note ?? `${challenge}=${response}`),
  ]);

test.each([
  '# Start\n- Fuel ... On\n- Brakes ... Set',
  '\ufeff##Start ##\r\n\r\n1. Fuel - On\r\n2) Brakes – Set\r\n',
  'Start\n=====\n* [ ] **Fuel**: On\n    * [x] Brakes……*Set*',
  '**Start**\n• Fuel\tOn\n• Brakes . . . . Set',
  '---\ntitle: x\n---\n# Start\n<!-- old\n- Choke -->\nFuel.......On\n\nBrakes.......Set\n\n---',
  '# Start\n| # | Item | Action |\n|---|:--|--|\n| 1 | Fuel | On |\n| 2 | Brakes | Set |',
  '# Start\n- Fuel:\n  On\n-Brakes: Set',
  '# Start\nFuel: On\nBrakes: Set',
])('reads %j', (markdown) => {
  expect(outline(markdown)).toEqual([['Start', 'Fuel=On', 'Brakes=Set']]);
});

test('reads a file as Windows saves it', () => {
  const text = '# Départ\r\n- Huile: 50 °C\r\n';
  for (const bytes of [Buffer.from(text, 'latin1'), Buffer.from(`\ufeff${text}`, 'utf16le')])
    expect(outline(decodeLeniently(bytes))).toEqual([['Départ', 'Huile=50 °C']]);
});

test('keeps notes in their place, and signs and HTML as typed', () => {
  expect(outline('# A\n- <b>Rpm</b>: 2*3*4\n\n**Do not lean**\n\n- -5 °C or below: Preheat')).toEqual([
    ['A', '<b>Rpm</b>=2*3*4', 'Do not lean', '-5 °C or below=Preheat'],
  ]);
  expect(outline(' \n# Empty\n')).toEqual([]);
});

test('every list of the example says that it is no substitute for the handbook', () => {
  const lists = parseChecklists(EXAMPLE_CHECKLISTS);
  expect(lists).toHaveLength(5);
  for (const { entries } of lists) expect(entries[0].note).toMatch(/no substitute/);
});

test('an alert finds the list that names the whole of it', () => {
  const lists = parseChecklists(
    '# Overspeed\n- a\n# B\nAlerts: power loss; Lane lamps: do not fly, or land\n- b',
  );
  const texts = ['OVERSPEED', 'FLAP OVERSPEED', 'ENG 2 POWER LOSS', 'LANE LAMPS: DO NOT FLY, OR LAND'];
  expect(texts.map((text) => listFor(text, lists)?.title)).toEqual(['Overspeed', undefined, 'B', 'B']);
});

test('a live value is in range only with a good number and something to judge it by', () => {
  const units = [{ symbol: '°F', factor: 1.8, offset: 32 }];
  const limits = [{ side: 'below', value: 50, only: () => false }];
  const { range } = itemOf('Oil (live: engine1.oilTemperature 140 to 212,5 F)').live;
  const words = (reading, bounds) => judge(reading, { limits, units, ...bounds }).words;
  expect([ok(49), ok(50), STALE, FAULT, degraded(60)].map((reading) => words(reading))).toEqual([
    'LOW',
    'IN RANGE',
    'NO DATA',
    'NO DATA',
    'DEGRADED',
  ]);
  expect([55, 80, 101].map((value) => words(ok(value), { range }))).toEqual(['LOW', 'IN RANGE', 'HIGH']);
  expect(words(ok(80), { limits: [] })).toBe('NO LIMITS');
  expect(words(ok(80), { range: { ...range, unit: '' } })).toBe('WRONG UNIT');
  expect(itemOf('Rpm (live: engine1.rpm 1,800 to 4,000 rpm)').live.kind).toBe('unreadable');
});

test.each([
  [['pass'], 'NOT DONE'],
  [['pass', 'pass'], 'PASS'],
  [['pass', 'void'], 'REPEAT'],
  [['fail'], 'FAIL'],
])('lane checks of %j read %s', (verdicts, words) => {
  expect(judgeLaneCheck(verdicts.map((verdict) => ({ verdict }))).words).toBe(words);
});
