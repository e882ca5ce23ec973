import fc from 'fast-check';
import { empirbusService } from '#electron/services/control/empirbus/service';
import { BUS_STEPS, upset } from '../bus-steps';
import { oneOf, step } from '../explore';
import { frameOf, LOADS, userDataOf } from './device';
import { EmpirbusWorld, INSTALLATIONS } from './world';

const OTHER_DISPLAY = 0x30;

const named = (...kinds) =>
  oneOf(...LOADS.filter(({ kind }) => kinds.includes(kind)).map(({ name }) => name));
const anyLevel = oneOf(0, 30, 65, 100);

const STEPS = [
  step(
    12,
    'press',
    [named('switch'), oneOf(1, 1, 1, 2, 3), oneOf(0, 120)],
    async (world, name, times, gapMs) => {
      for (let press = 0; press < times; press++) {
        await world.operate(0, name);
        await world.clock.pass(gapMs);
      }
    },
  ),
  upset(1, 'press on the other page', [named('switch')], (world, name) => world.operate(1, name)),
  step(5, 'set', [named('dimmer', 'value'), anyLevel], (world, name, value) => world.operate(0, name, value)),
  step(5, 'hold for ms', [named('momentary'), oneOf(0, 200, 1000, 9000)], async (world, name, ms) => {
    const [page, { crosscheck }] = [world.pages[0], world];
    const isDown = await world.operate(0, name);
    const stillThere = () => world.crosscheck === crosscheck && page.silentForMs() === 0;
    if (isDown) world.clock.after(ms, () => stillThere() && world.release(0, name));
  }),
  step(16, 'wait ms', [oneOf(10, 60, 150, 400, 1500, 3000)], (world, ms) => world.wait(ms)),
  upset(1, 'reboot the unit', [], ({ unit }) => unit.reboot()),
  upset(2, 'trip or mend the fuse', [oneOf('Strobe', 'Pitot')], ({ unit }, name) => {
    if (!unit.tripped.delete(name) && unit.state[name]) unit.tripped.add(name);
    unit.report('changes');
  }),
  upset(
    4,
    'another display changes',
    [named('switch', 'dimmer', 'value'), anyLevel],
    (world, name, level) => {
      const { state } = world.unit;
      const { instance, kind, pulsed } = LOADS.find((load) => load.name === name);
      const value = kind !== 'switch' ? level : pulsed ? 1 : 1 - state[name];
      const valueOf = (load) => (load.name === name ? value : load.pulsed ? 0 : state[load.name]);
      const frame = frameOf(OTHER_DISPLAY, instance, userDataOf(instance, valueOf));
      world.cables[0].toHost(frame);
      world.unit.receive(frame);
    },
  ),
  upset(1, 'a node with a lower NAME claims address', [oneOf(128, 129)], ({ cables }, address) =>
    cables[0].toHost({ id: 0x18eeff00 + address, extended: true, data: new Uint8Array(8) }),
  ),
  upset(2, 'change to installation', [fc.nat(INSTALLATIONS.length - 1)], (world, index) =>
    world.configure({ empirbus: INSTALLATIONS[index].empirbus }),
  ),
  ...BUS_STEPS,
];

export const empirbusModel = (service = empirbusService) => ({
  service,
  setup: fc.record({ replyMs: oneOf(2, 2, 40, 250) }),
  steps: STEPS,
  maxSteps: 30,
  longForm: 20_000,
  create: (setup, counts) => new EmpirbusWorld(service, setup, counts),
});
