import { expect, test } from 'vitest';
import { completeConfig } from '#shared/config/schema';
import { alertHistoryTopic, alertsTopic } from '#shared/monitor/alerts/alert';
import { Alerter } from '#shared/monitor/alerts/alerter';
import { above, below, valueIs } from '#shared/monitor/alerts/conditions';
import { ABOVE_RANGE, ok, STALE } from '#shared/signals/reading';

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

function alerterWith(...rules) {
  const readings = {};
  const topics = {};
  const board = { now: 0, get: (signal) => readings[signal] ?? STALE };
  let acknowledge;
  const alerter = new Alerter({
    board,
    config: completeConfig(),
    epochMs: () => board.now,
    state: (_, initial) => initial,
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

test('an alert waits out its delay, and a dip starts the wait again', () => {
  const { hold } = alerterWith(HOT);
  expect(hold(1000, { temperature: 131 })).toEqual([]);
  expect(hold(100, { temperature: 130 })).toEqual([]);
  expect(hold(1000, { temperature: 131 })).toEqual([]);
  expect(hold(100, {})).toEqual(['HOT']);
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
