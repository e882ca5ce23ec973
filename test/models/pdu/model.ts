import fc from 'fast-check';
import { pduService } from '#electron/services/control/pdu/service';
import { anyPage, BUS_STEPS, upset } from '../bus-steps';
import { oneOf, step } from '../explore';
import { ADDRESS, frameOf, OUTPUTS, RESET } from './device';
import { PduWorld } from './world';

/** Each setting's packet, its counts to the unit, and some values in counts. */
const SETTINGS = {
  avionicsVoltage: [0x10, 10, [120, 138, 280]],
  servoVoltage: [0x11, 10, [60, 74, 84]],
  payloadVoltage: [0x12, 10, [120, 240, 255]],
  batteryVoltage: [0x13, 10, [240, 504, 550]],
  packetPeriod: [0x14, 10, [1, 10, 255]],
  packetsStreamed: [0x15, 1, [0, 0x08, 0x1f]],
  powerUp: [0x18, 1, [0, 0x20, 0xe0]],
  address: [ADDRESS, 1, [9, 2, 7]],
};

const anyPdu = oneOf(0, 0, 1);
const anySetting = oneOf(
  'avionicsVoltage',
  'avionicsVoltage',
  'address',
  'address',
  ...Object.keys(SETTINGS),
);
const anyValue = fc.nat(2);
/** The time to a second press, if there is one. */
const bounce = oneOf(null, null, null, 0, 120, 280);

async function pressing(world, againAfterMs, ...wish) {
  world.wish(...wish);
  await world.clock.pass(againAfterMs ?? 0);
  if (againAfterMs !== null) world.wish(...wish);
  await world.clock.pass(0);
}

const STEPS = [
  step(
    10,
    'set',
    [anyPage, anyPdu, anySetting, anyValue, bounce],
    (world, page, index, setting, choice, again) => {
      const pdu = world.pdus[index];
      const [packet, counts, values] = SETTINGS[setting];
      const [from, value] = [pdu.held[packet], values[choice]];
      const payload = { setting, from: from / counts, to: value / counts };
      world.calm &&= page === 0;
      return pressing(world, again, page, 'pdu.set', payload, { pdu, packet, value, from });
    },
  ),
  step(3, 'switch the payload', [anyPdu, fc.boolean(), bounce], (world, index, on, again) =>
    pressing(
      world,
      again,
      0,
      'pdu.payload',
      { on },
      { pdu: world.pdus[index], packet: OUTPUTS, value: on ? 0x40 : 0 },
    ),
  ),
  step(3, 'reset', [anyPdu, bounce], (world, index, again) =>
    pressing(world, again, 0, 'pdu.reset', {}, { pdu: world.pdus[index], packet: RESET }),
  ),
  step(16, 'wait ms', [oneOf(10, 100, 250, 700, 1600, 3000)], (world, ms) => world.clock.pass(ms)),
  upset(1, 'reboot PDU', [anyPdu], (world, index) => world.pdus[index].reboot()),
  upset(1, 'plug in PDU', [oneOf(2, 2, 0, 1), oneOf(true, true, false)], (world, index, plugged) => {
    world.pdus[index].plugged = plugged;
  }),
  upset(1, 'run an engine for ms', [oneOf(200, 3000)], (world, ms) => {
    world.activity = 'engine 1 is running';
    world.clock.after(ms, () => (world.activity = undefined));
  }),
  upset(
    3,
    'another controller sets',
    [anyPdu, anySetting, anyValue, oneOf('CAN', 'CAN', 'RS232')],
    ({ pdus, cables }, index, setting, choice, by) => {
      const [packet, , values] = SETTINGS[setting];
      const frame = frameOf(packet, pdus[index].address, values[choice]);
      pdus[index].receive(frame);
      if (by === 'CAN') cables[0].toHost(frame);
    },
  ),
  ...BUS_STEPS,
];

export const pduModel = (service = pduService) => ({
  service,
  setup: fc.record({ replyMs: oneOf(2, 2, 40, 250) }),
  steps: STEPS,
  maxSteps: 30,
  longForm: 20_000,
  create: (setup, counts) => new PduWorld(service, setup, counts),
});
