import { expect, test } from 'vitest';
import { SCENARIOS } from '#electron/simulator/registry/index';
import { Simulation } from '#electron/simulator/simulation';
import { catalogueOf } from '#shared/config/catalogue';
import { completeConfig } from '#shared/config/schema';
import { firstCheckpoint, Pipeline } from '#shared/pipeline/pipeline';
import { frame, Rig } from '#test/pipeline';

const RPM_5000 = frame('1F4#01020000459C4000');
const HALF_TIME = 20_050;

function inputsOf(scenario) {
  const inputs = [];
  const simulation = new Simulation(scenario, false, ({ id }, payload, t) =>
    inputs.push({ kind: 'traffic', t, link: id, direction: 'rx', payload }),
  );
  for (const { id, protocol } of simulation.buses)
    inputs.push({ kind: 'link', t: 0, link: id, protocol, state: 'up' });
  simulation.advance(2 * HALF_TIME);
  return inputs;
}

test.each(SCENARIOS)(
  'in $name, neither batching nor a restart from a checkpoint changes the result',
  (scenario) => {
    const start = firstCheckpoint(completeConfig(scenario.config));
    const inputs = inputsOf(scenario);

    const straight = new Pipeline(start);
    for (const input of inputs) straight.feed(input);

    const before = new Pipeline(start);
    const events = [];
    for (const [index, input] of inputs.filter(({ t }) => t <= HALF_TIME).entries()) {
      before.feed(input);
      if (index % 97 === 0) events.push(...before.takeUpdate().events);
    }
    before.advance(HALF_TIME);
    const after = new Pipeline(before.checkpoint());
    for (const input of inputs.filter(({ t }) => t > HALF_TIME)) after.feed(input);

    const expected = straight.takeUpdate();
    const actual = after.takeUpdate();
    const withNumbers = ({ readings }) => Object.entries(readings).filter(([, { value }]) => value !== null);
    expect(Object.fromEntries(withNumbers(actual))).toEqual(Object.fromEntries(withNumbers(expected)));
    expect(actual.topics).toEqual(expected.topics);
    expect([...events, ...before.takeEvents(), ...actual.events]).toEqual(expected.events);
    expect(
      Object.keys(expected.readings).filter((signal) => !catalogueOf(start.config).describe(signal)),
    ).toEqual([]);
  },
);

test('an update holds only changes, and its validity ends soon after the first number does', () => {
  const rig = new Rig();
  rig.receive('rotax=a', RPM_5000);
  expect(rig.pipeline.takeUpdate().readings['rotax1.a.rpm']).toEqual({ status: 'ok', value: 5000 });
  rig.wait(790);
  const quiet = rig.pipeline.takeUpdate();
  expect(quiet.readings).not.toHaveProperty(['rotax1.a.rpm']);
  expect(quiet.validForMs).toBe(160);
  rig.wait(10);
  expect(rig.pipeline.takeUpdate().readings['rotax1.a.rpm']).toEqual({ status: 'stale', value: null });
});

test('what we send, and remote, error and FD frames, are never decoded', () => {
  const rig = new Rig();
  for (const special of ['remote', 'error', 'fd']) rig.receive('rotax=a', { ...RPM_5000, special });
  rig.pipeline.feed({ kind: 'traffic', t: 0, link: 'rotax=a', direction: 'tx', payload: RPM_5000 });
  expect(rig.get('rotax1.a.rpm').status).toBe('unavailable');
});

test('a wall clock that jumps ages nothing', () => {
  const rig = new Rig();
  rig.receive('rotax=a', RPM_5000);
  rig.pipeline.feed({ kind: 'clock', t: 10, epochMs: 4e12 });
  expect(rig.get('rotax1.a.rpm').value).toBe(5000);
});
