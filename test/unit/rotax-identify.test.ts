import { expect, test } from 'vitest';
import { identifyService } from '#electron/services/control/rotax/identify';
import { simulatedEcu } from '#electron/simulator/engine/ecu';
import { SimulatedEngine } from '#electron/simulator/engine/engine';
import { parkedWorld } from '#electron/simulator/scenario';
import { identifyEcu, identifyTopic } from '#shared/ipc/identify';
import { encodeMessage } from '#shared/protocols/rotax/index';
import { pass, ServiceRig, useFakeClock } from '#test/power';

useFakeClock();

async function start(config = {}, devices = simulatedEcu(new SimulatedEngine(parkedWorld()))) {
  const service = (context) =>
    identifyService({
      ...context,
      reading: (signal) => rig.monitors.get(signal),
      onInput: (listener) => context.onInput((input) => listener({ ...input, t: Date.now() })),
    });
  const rig = new ServiceRig(service, 'rotax', config, devices);
  await pass(2000);
  return rig;
}

const gaps = ({ sent }) => sent.slice(1).map(({ t }, index) => t - sent[index].t);

test('asks each lane for IDS and VNQ, only on request, and over a second apart even across requests', async () => {
  const rig = await start();
  expect(rig.sent).toEqual([]);
  await rig.command(identifyEcu, {});
  expect(await rig.command(identifyEcu, {})).toMatch(/already under way/);
  await pass(3800);
  expect(rig.texts()).toEqual(
    ['01000000', '01006400', '02000000', '02006400'].map((data) => `00000080#${data}`),
  );
  expect(rig.topics[identifyTopic.name]).toMatchObject({
    busy: false,
    text: 'Every lane that is on has answered.',
  });
  expect(rig.monitors.get('rotax1.b.engineType').text).toBe('912 iS');

  await rig.command(identifyEcu, {});
  await pass(6000);
  expect(rig.sent).toHaveLength(8);
  expect(Math.min(...gaps(rig))).toBeGreaterThan(1000);
});

test('tries a silent lane once more, and then names it', async () => {
  const rig = await start();
  rig.carries = (text) => !text.includes('#02');
  await rig.command(identifyEcu, {});
  await pass(20_000);
  expect(rig.texts(/#02/)).toHaveLength(4);
  expect(rig.topics[identifyTopic.name].text).toBe('No full answer from Engine 1 Lane B.');
});

test('stops as soon as the engine turns or the aircraft flies', async () => {
  const rig = await start();
  await rig.command(identifyEcu, {});
  rig.activity = 'engine 1 is running';
  await pass(5000);
  rig.activity = undefined;
  await pass(5000);
  expect(rig.sent).toHaveLength(1);
});

const unknownSpeed = {
  protocol: 'rotax',
  step: (_, transmit) => transmit(encodeMessage({ engine: 1, lane: 'a' }, 'rpm', null)),
};

test.each([
  ['control is not allowed', { allowControl: false }, undefined, undefined],
  ['the aircraft is in flight', {}, undefined, 'the aircraft is in flight'],
  ['no lane is switched on', {}, [], undefined],
  ['engine 1 is not known to be stopped', {}, [unknownSpeed], undefined],
])('is refused when %s', async (reason, config, devices, activity) => {
  const rig = Object.assign(await start(config, devices), { activity });
  expect(await rig.command(identifyEcu, {})).toBe(`refused: The ECU cannot be identified: ${reason}.`);
  await pass(3000);
  expect(rig.sent).toEqual([]);
});
