import { expect, test } from 'vitest';
import { completeConfig } from '#shared/config/schema';
import { alertHistoryTopic, alertsTopic } from '#shared/monitor/alert';
import { Alerter } from '#shared/monitor/alerts/alerter';
import { above, below, valueIs } from '#shared/monitor/alerts/conditions';
import { ABOVE_RANGE, BELOW_RANGE, ok, STALE } from '#shared/signals/reading';

const HOT = {
  id: 'hot',
  text: 'HOT',
  level: 'warning',
  when: above('temperature', 130, 3),
  delayMs: 1000,
  clearMs: 500,
};
const LOW = { id: 'low', text: 'LOW', level: 'caution', when: below('pressure', 2), suppressedBy: ['lost'] };
const LOST = { id: 'lost', text: 'LOST', level: 'caution', when: valueIs('lost', Boolean), delayMs: 2000 };

const alerterWith = (...rules) => alerterFrom({}, rules);

function alerterFrom({ config, state }, rules) {
  const readings = {};
  const topics = {};
  const board = { now: 0, get: (signal) => readings[signal] ?? STALE };
  let acknowledge;
  const alerter = new Alerter({
    board,
    config: completeConfig(config),
    epochMs: () => board.now,
    state: (_, initial) => state ?? initial,
    on: (_, handle) => (acknowledge = handle),
    publish: ({ name }, value) => (topics[name] = value),
    log() {},
  });
  alerter.add(rules);
  const alerts = () => topics[alertsTopic.name];
  /** Holds the values for a time, and gives the texts that then show. */
  const hold = (ms, values) => {
    for (const [signal, value] of Object.entries(values))
      readings[signal] = typeof value === 'number' ? ok(value) : value;
    for (const until = board.now + ms; board.now < until; board.now += 100) alerter.step();
    return alerts().map(({ text }) => text);
  };
  return { hold, alerts, acknowledge, history: () => topics[alertHistoryTopic.name] };
}

test('a steady condition waits out its delay', () => {
  const { hold } = alerterWith(HOT);
  expect(hold(1000, { temperature: 131 })).toEqual([]);
  expect(hold(100, {})).toEqual(['HOT']);
});

test.each([
  ['nine tenths of the time', 900, 100, 100, 1200],
  ['half the time', 100, 100, 100, 2000],
  ['half the time, in slow swings', 800, 800, 100, 2000],
  ['whenever it is heard', 200, 200, STALE, 2000],
])('a value that is bad %s warns soon, and once', (_, badMs, goodMs, otherwise, byMs) => {
  const { hold, alerts, history } = alerterWith(HOT);
  for (let swing = 0; swing < 30; swing++) {
    hold(badMs, { temperature: 140 });
    hold(goodMs, { temperature: otherwise });
  }
  expect(alerts()[0].raisedAt).toBeLessThanOrEqual(byMs);
  expect(history()).toEqual([]);
  expect(hold(2000, { temperature: 100 })).toEqual([]);
});

test('an alert that comes straight back stays through the next lull', () => {
  const { hold, history } = alerterWith(HOT);
  for (let swing = 0; swing < 10; swing++) {
    hold(4000, { temperature: 140 });
    hold(4000, { temperature: 100 });
  }
  expect(history()).toHaveLength(1);
});

test.each([
  [100, 900, 100],
  [900, 5000, 100],
  [500, 11_000, STALE],
])('spikes of %i ms, %i ms apart, never add up', (badMs, goodMs, otherwise) => {
  const { hold, history } = alerterWith(HOT);
  for (let spike = 0; spike < 50; spike++) {
    hold(badMs, { temperature: 140 });
    expect(hold(goodMs, { temperature: otherwise })).toEqual([]);
  }
  expect(history()).toEqual([]);
});

test('an end stop is beyond the limit on its own side, if there is one', () => {
  const unset = { ...LOW, id: 'unset', text: 'UNSET', when: below('pressure', -Infinity) };
  const { hold } = alerterWith(HOT, LOW, unset);
  expect(hold(2000, { temperature: BELOW_RANGE, pressure: BELOW_RANGE })).toEqual(['LOW']);
});

test.each([
  [{ text: 'LOST', level: 'advisory' }, ['LOW', 'LOST']],
  [{ text: 'LOW', level: 'warning' }, ['LOW', 'LOST']],
  [{ text: 'LOST', level: 'off' }, ['LOW']],
  [{ text: 'LOW', level: 'advisory' }, ['LOST']],
])('a cause hides only what is no graver: %o', (override, shown) => {
  const { hold } = alerterFrom({ config: { alerts: { overrides: [override] } } }, [LOW, LOST]);
  expect(hold(3000, { pressure: 0, lost: 1 })).toEqual(shown);
});

test('a cause that flickers without ever showing does not hide its consequence', () => {
  const { hold, history } = alerterWith({ ...LOW, delayMs: 2000 }, LOST);
  for (let flicker = 0; flicker < 5; flicker++) {
    hold(100, { pressure: 0, lost: 1 });
    hold(900, { lost: 0 });
  }
  expect(hold(100, {})).toEqual(['LOW']);
  expect(history()).toEqual([]);
});

test("an older recording's checkpoint keeps its alerts, and the time already waited", () => {
  const alert = { id: 'low', text: 'LOW', level: 'caution', raisedAt: -900, acknowledged: true };
  const watches = [
    { id: 'hot', trueSince: -800, falseSince: null, alert: null },
    { id: 'low', trueSince: -900, falseSince: null, alert },
  ];
  const { hold, alerts } = alerterFrom({ state: { watches, history: [] } }, [HOT, LOW]);
  expect(hold(200, { temperature: 140, pressure: 0 })).toEqual(['LOW']);
  expect(hold(100, {})).toEqual(['HOT', 'LOW']);
  expect(alerts()[1]).toMatchObject({ raisedAt: -900, acknowledged: true });
});

test('it clears only past the hysteresis, after its clearing time, and goes into the history', () => {
  const { hold, history } = alerterWith(HOT);
  hold(2000, { temperature: 131 });
  expect(hold(5000, { temperature: 128 })).toEqual(['HOT']);
  expect(hold(500, { temperature: 126 })).toEqual(['HOT']);
  expect(hold(100, {})).toEqual([]);
  expect(history()).toMatchObject([{ text: 'HOT', raisedAt: 1000, clearedAt: 7500 }]);
});

test('losing the data behind an alert is not all clear, and missing data raises none', () => {
  const { hold, alerts } = alerterWith(HOT);
  expect(hold(5000, { temperature: STALE })).toEqual([]);
  hold(2000, { temperature: 140 });
  hold(60_000, { temperature: STALE });
  expect(alerts()).toMatchObject([{ text: 'HOT', noData: true }]);
  hold(100, { temperature: ABOVE_RANGE });
  expect(alerts()).toMatchObject([{ text: 'HOT', noData: false }]);
});

test('a cause suppresses its consequence even within its own delay', () => {
  const { hold } = alerterWith(LOW, LOST);
  expect(hold(1000, { pressure: 0, lost: 1 })).toEqual([]);
  expect(hold(2000, {})).toEqual(['LOST']);
  expect(hold(200, { lost: 0 })).toEqual(['LOW']);
});

test('a cause never takes down a warning that is already showing', () => {
  const { hold } = alerterWith({ ...LOW, level: 'warning' }, LOST);
  hold(100, { pressure: 0 });
  expect(hold(3000, { pressure: STALE, lost: 1 })).toEqual(['LOW', 'LOST']);
});

test('a rule applies only in its phases', () => {
  const { hold } = alerterWith({ ...LOW, during: valueIs('running', Boolean) });
  expect(hold(500, { pressure: 0, running: 0 })).toEqual([]);
  expect(hold(500, { running: 1 })).toEqual(['LOW']);
  expect(hold(500, { running: 0 })).toEqual([]);
});

test('the highest level comes first, then the newest; only those named are acknowledged', () => {
  const { hold, alerts, acknowledge } = alerterWith(HOT, { ...LOW, suppressedBy: [] }, LOST);
  expect(hold(3000, { temperature: 140, pressure: 0, lost: 1 })).toEqual(['HOT', 'LOST', 'LOW']);
  acknowledge({ ids: ['hot', 'low'] });
  expect(alerts().map(({ acknowledged }) => acknowledged)).toEqual([true, false, true]);
});
