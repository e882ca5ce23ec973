import fc from 'fast-check';
import { turbineControl } from '#electron/services/control/turbine/service';
import { oneOf, step } from '../explore';
import { AUTO_OFF, EXT, GSU, PWM, RUN } from './ecu';
import * as operator from './operator';
import { TurbineWorld } from './world';

const FIRST = { engine: 0, page: 0 };
const MODES = { 'GSU in its own mode': GSU, 'GSU in EXT mode': EXT, RC: PWM };

const engine = oneOf(0, 0, 0, 1, 2);
const who = fc.record({ engine, page: oneOf(0, 0, 0, 0, 0, 0, 0, 1) });
const how = fc.record({
  ms: oneOf(1000, 1000, 1300, 1300, 900, 500, 0),
  everyMs: oneOf(100, 250, 250, 300, 700),
  overstatedMs: oneOf(0, 0, 5000),
  profile: oneOf(null, null, 'stops', 'idles'),
});
const demand = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.record({ name: oneOf('rpm'), value: oneOf(95_000, 60_000, 40_000, 20_000, 120_000) }),
  },
  { weight: 4, arbitrary: fc.record({ name: oneOf('thrust'), value: oneOf(80, 20, 1, 0, 100) }) },
  {
    weight: 1,
    arbitrary: fc.record({
      name: oneOf('rpm', 'thrust', 'shaftRpm', 'shaftPercent'),
      value: fc.integer({ min: -10, max: 400_000 }),
    }),
  },
);
const spanMs = oneOf(250, 1200, 2500, 5000, 15_000);
const failSafe = oneOf('auto', 'stop', 'hold');

const PRESSES = [
  step(1, 'arm', [who], operator.arm),
  step(1, 'hold Start', [who, how], operator.hold),
  step(4, 'arm and hold', [who, how], operator.start),
  step(
    1,
    'arm, wait and hold',
    [who, oneOf(300, 300, 300, 8900, 9500), how],
    async (world, by, ms, press) => {
      await operator.arm(world, by);
      await world.clock.pass(ms);
      await operator.hold(world, by, press);
    },
  ),
  step(10, 'throttle', [who, demand], operator.throttle),
  step(5, 'step', [who, oneOf('rpm', 'rpm', 'thrust'), oneOf(-1, 1)], operator.nudge),
  step(3, 'idle', [who], operator.idle),
  step(1, 'pause', [who, fc.boolean()], operator.pause),
  step(1, 'generator', [who, fc.boolean()], operator.switchGenerator),
  step(6, 'take over', [who], operator.takeOver),
  step(3, 'stop, or stop all', [who, fc.boolean()], operator.stop),
  step(2, 'withdraw the stop', [who], operator.withdraw),
];

/** A fault of an engine's cable, which disturbs every engine on it. */
const cableFault = (weight, name, choices, act) =>
  step(weight, name, [engine, ...choices], (world, index, ...values) => {
    const { cable } = world.station(index);
    for (const station of world.on(cable)) {
      station.demands.disturb();
      station.troubleAt = { out: world.now, back: world.now };
    }
    act(world, cable, ...values);
  });

const FAULTS = [
  cableFault(
    5,
    'cut the cable for ms',
    [oneOf('both', 'both', 'out', 'back'), spanMs],
    (world, cable, which, ms) => {
      cable.cut(which);
      world.later(ms, () => cable.cut('neither'));
    },
  ),
  cableFault(2, 'unplug the port for ms', [spanMs], (world, cable, ms) => {
    world.plug(cable, false);
    world.later(ms, () => world.plug(cable, true));
  }),
  cableFault(
    1,
    'delay by ms',
    [oneOf(2, 120, 700)],
    (_, cable, ms) => (cable.out.delayMs = cable.back.delayMs = ms),
  ),
  step(2, 'lose frames', [engine, oneOf('out', 'back'), oneOf(1, 2)], (world, index, way, frames) => {
    const { cable } = world.station(index);
    cable[way].toLose = frames;
    for (const { troubleAt } of world.on(cable)) troubleAt[way] = world.now;
  }),
  step(1, 'reload the page', [who], (world, { page }) => world.reload(page)),
  step(2, 'hang the page', [who, oneOf(true, true, false)], (world, { page }, hung) =>
    world.hang(page, hung),
  ),
  step(1, 'restart Crosscheck', [oneOf('killed', 'closed'), oneOf(200, 2500)], (world, ...how) =>
    world.restart(...how),
  ),
];

/** Something that happens at the engine, after which Crosscheck may rightly give it up. */
const atEngine = (weight, name, choices, act) =>
  step(weight, name, [engine, ...choices], (world, index, ...values) => {
    const station = world.station(index);
    const result = act(station, ...values);
    station.demands.disturb();
    return result;
  });

function override({ ecu, demands, world }, by, rpm) {
  if (ecu.state !== RUN) return;
  ecu.override(MODES[by], rpm);
  demands.overridden(ecu.setpoint.held);
  world.count('overrides');
}

const OTHER_HANDS = [
  atEngine(3, 'override by', [oneOf(...Object.keys(MODES)), oneOf(0, 0, 70_000, 100_000)], override),
  atEngine(2, 'the GSU idles it for ms', [oneOf(500, 2000, 5000)], (station, ms) => {
    override(station, 'GSU in its own mode', 0);
    station.world.later(ms, () => station.ecu.mode === GSU && (station.ecu.mode = EXT));
  }),
  atEngine(2, 'start by', [oneOf('GSU', 'GSU', 'RC')], ({ ecu }, by) => ecu.startBy(by)),
  atEngine(1, 'stop and start again at the GSU', [], ({ ecu, world }) => {
    ecu.shutDown();
    world.later(1200, () => ecu.startBy('GSU'));
  }),
  atEngine(1, 'shut down by', [oneOf('flame-out', 'Auto off')], ({ ecu }, by) =>
    ecu.shutDown(by === 'Auto off' ? AUTO_OFF : undefined),
  ),
  atEngine(1, 'reboot the ECU', [], ({ ecu }) => ecu.reboot()),
  atEngine(
    1,
    'one false report of state and sequence',
    [fc.nat(20), fc.nat(255)],
    (station, state, sequence) => {
      station.isMisled = true;
      station.ecu.report(state, sequence);
    },
  ),
];

const FLIGHT = [
  step(2, 'fly at 250 km/h for ms', [oneOf(600, 6000, 60_000)], (world, ms) => {
    const fly = (kmh) => world.stations.forEach(({ ecu }) => (ecu.kmh = kmh));
    fly(250);
    world.later(ms, () => fly(0));
  }),
  step(1, 'the flight instruments say airborne', [oneOf(1, 0, null)], (world, value) => {
    world.readings['flight.airborne'] = value === null ? undefined : { status: 'ok', value };
    world.airborneSince = value === 1 ? Math.min(world.airborneSince, world.now) : Infinity;
    return world.clock.pass(300);
  }),
  step(1, 'set the fail-safe', [failSafe], (world, chosen) => {
    world.configure({ turbine: { ...world.config.turbine, failSafe: chosen } });
    return world.clock.pass(600);
  }),
];

const WAITS = [
  step(20, 'wait ms', [oneOf(10, 150, 400, 400, 900, 900, 3300)], (world, ms) => world.clock.pass(ms)),
  step(2, 'wait long, ms', [oneOf(5500, 14_000)], (world, ms) => world.clock.pass(ms)),
];

async function runAt(world, rpm, settleMs) {
  await operator.start(world, FIRST);
  await world.clock.pass(2400);
  await operator.throttle(world, FIRST, { name: 'rpm', value: rpm });
  await world.clock.pass(settleMs);
}

const OPENINGS = {
  off: () => {},
  'run at 95,000': (world) => runAt(world, 95_000, 3000),
  'steady at 50,000': (world) => runAt(world, 50_000, 5000),
};

export const turbineModel = (service = (context) => turbineControl(context, context.store)) => ({
  service,
  setup: fc.record({
    opening: oneOf('off', 'run at 95,000', 'run at 95,000', 'steady at 50,000'),
    engines: oneOf(1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 3),
    failSafe,
    model: oneOf('P300', 'P300', 'unnamed'),
    cableMs: oneOf(2, 2, 40),
    ecu: fc.record({
      messages: oneOf('first', 'first', 'all', 'long'),
      /** The first is the captured ECU's. The preset's is 35,000 to 105,000. */
      range: oneOf([33_000, 104_000], [37_000, 100_000]),
      lagReports: oneOf(0, 1, 3, 8),
      rpmPerSecond: oneOf(1e6, 40_000, 12_000),
      /** The maker's text gives both. */
      timeoutUnitMs: oneOf(100, 100, 1000),
      echoes: oneOf(false, false, true),
    }),
  }),
  steps: [...WAITS, ...PRESSES, ...FAULTS, ...OTHER_HANDS, ...FLIGHT],
  maxSteps: 26,
  longForm: 100_000,
  create: (setup, counts) => new TurbineWorld(service, setup, OPENINGS[setup.opening], counts),
});
