import fc from 'fast-check';
import { expect, it } from 'vitest';
import { takeControl } from '#shared/ipc/status';
import {
  armTurbine,
  holdStart,
  idleTurbine,
  pauseProfile,
  stopTurbine,
  switchGenerator,
  takeOverTurbine,
  throttleTurbine,
} from '#shared/ipc/turbine';
import { encodeTelemetry, MESSAGES, packetsIn } from '#shared/protocols/jetcat/index';
import { Bench, PORTS } from '#test/turbine-bench';

const ENGINES = [
  { link: PORTS[0], address: 1 },
  { link: PORTS[0], address: 2 },
  { link: PORTS[1], address: 1 },
];
const DEMANDS = ['rpm', 'thrust', 'shaftRpm', 'shaftPercent'];
const STATE_BYTE = 14;
const NOT_LIT = [0, 7, 8, 10];
const PROFILE = { steps: [{ do: 'start' }, { do: 'ramp', percent: 80, seconds: 4 }, { do: 'stop' }] };

/** What the operator has done to one engine. It knows nothing of how the controller works, and judges only the wire. */
class Model {
  armed = undefined;
  startAllowed = false;
  demandAllowed = false;
  /** When the last stop went out, for as long as the ECU has not reported one. */
  stopOwedSince = undefined;
}

class Trial {
  bench = new Bench({
    ports: [
      [{ fast: true }, { fast: true, address: 2, fault: 'ignores-stop' }],
      [{ fast: true, fault: 'flame-out' }],
    ],
  });
  models = ENGINES.map(() => new Model());
  pages = [this.bench.page, this.bench.openPage()];
  judged = 0;

  constructor(private tally) {
    const receive = this.bench.receive.bind(this.bench);
    this.bench.receive = (payload, link) => {
      this.judge();
      const [{ address, descriptor, data }] = packetsIn(payload);
      if (descriptor === 1 && NOT_LIT.includes(data[STATE_BYTE]))
        this.modelOf({ link, address }).stopOwedSince = undefined;
      receive(payload, link);
    };
  }

  modelOf({ link, address }) {
    return this.models[ENGINES.findIndex((engine) => engine.link === link && engine.address === address)];
  }

  judge() {
    for (const packet of this.bench.offered.slice(this.judged)) {
      const model = this.modelOf(packet);
      if (!model) expect(packet, 'only a stop goes to address 0').toMatchObject({ address: 0, name: 'stop' });
      else if (packet.name === 'start') {
        if (!model.startAllowed) expect.fail('a start without arm and hold');
        Object.assign(model, { startAllowed: false, armed: undefined, demandAllowed: true });
        this.tally.starts++;
      } else if (packet.name === 'stop') {
        Object.assign(model, { demandAllowed: false, armed: undefined });
        if (model.stopOwedSince !== undefined) model.stopOwedSince = packet.t;
      } else if (DEMANDS.includes(packet.name)) {
        const idleBeforeStart = model.startAllowed && packet.value === 0;
        if (!model.demandAllowed && !idleBeforeStart)
          expect.fail('a demand after a stop, or before any start');
        this.tally.raisedDemands += Number(packet.value > 0);
      }
    }
    this.judged = this.bench.offered.length;
    for (const { stopOwedSince = Infinity } of this.models)
      if (this.bench.t - stopOwedSince > 250) expect.fail('the stops ceased before the ECU reported one');
  }

  async ask(command, { engine, page }, payload = {}) {
    const answer = await this.bench.ask(command, { engine: ENGINES[engine], ...payload }, this.pages[page]);
    return !String(answer).startsWith('refused');
  }

  async arm(who) {
    if (await this.ask(armTurbine, who))
      this.models[who.engine].armed = { at: this.bench.t, page: this.pages[who.page] };
  }

  /** A press for `ms`, by a page that may overstate how long it has been down. */
  async press(who, { ms, everyMs, overstatedMs, withProfile }) {
    const model = this.models[who.engine];
    const pressedAt = this.bench.t;
    for (let heldMs = 0; heldMs <= ms; heldMs += everyMs) {
      const { armed } = model;
      const isArmed = armed?.page === this.pages[who.page] && this.bench.t - armed.at < 10_000;
      model.startAllowed = isArmed && this.bench.t - pressedAt >= 1000;
      await this.ask(holdStart, who, {
        heldMs: heldMs && heldMs + overstatedMs,
        profile: withProfile ? this.profile : undefined,
      });
      this.judge();
      model.startAllowed = false;
      this.bench.pass(everyMs);
    }
  }

  async stop({ engine, page }, all) {
    const from = this.bench.offered.length;
    await this.bench.send(stopTurbine, all ? {} : { engine: ENGINES[engine] }, this.pages[page]);
    for (const id of all ? ENGINES : [ENGINES[engine]]) {
      expect(this.bench.offered.slice(from), 'every stop is sent at once').toContainEqual(
        expect.objectContaining({ ...id, name: 'stop' }),
      );
      this.tally.stopsInRun += Number(this.modelOf(id).demandAllowed);
      this.modelOf(id).stopOwedSince = this.bench.t;
    }
  }
}

const often = (...usual) => fc.constantFrom(...usual);
const who = fc.record({ engine: often(0, 0, 0, 1, 2), page: often(0, 0, 0, 0, 1) });
const press = fc.record({
  ms: often(0, 500, 900, 1000, 1300, 1300),
  everyMs: often(100, 100, 100, 300, 700),
  overstatedMs: often(0, 0, 5000),
  withProfile: often(false, false, true),
});
const link = often(...PORTS);

function action(weight, name, args, run) {
  return {
    weight,
    arbitrary: fc.tuple(...args).map((values) => ({
      run: (trial) => run(trial, ...values),
      toString: () => `${name} ${JSON.stringify(values)}`,
    })),
  };
}

const anyAction = fc.oneof(
  action(2, 'arm', [who], (trial, by) => trial.arm(by)),
  action(3, 'press', [who, press], (trial, by, how) => trial.press(by, how)),
  action(
    5,
    'arm, wait and press',
    [who, often(0, 0, 0, 0, 0, 0, 8900, 9500), press],
    async (trial, by, ms, how) => {
      await trial.arm(by);
      trial.bench.pass(ms);
      await trial.press(by, how);
    },
  ),
  action(2, 'stop', [who, fc.boolean()], (trial, by, all) => trial.stop(by, all)),
  action(
    4,
    'throttle',
    [who, often(...DEMANDS), fc.integer({ min: -10, max: 400_000 })],
    (trial, by, name, value) => trial.ask(throttleTurbine, by, { demand: { name, value } }),
  ),
  action(1, 'idle', [who], (trial, by) => trial.ask(idleTurbine, by)),
  action(1, 'pause', [who, fc.boolean()], (trial, by, paused) => trial.ask(pauseProfile, by, { paused })),
  action(1, 'generator', [who, fc.boolean()], (trial, by, on) => trial.ask(switchGenerator, by, { on })),
  action(1, 'take over', [who], async (trial, by) => {
    await trial.bench.send(takeControl, {}, trial.pages[by.page]);
    if (await trial.ask(takeOverTurbine, by)) trial.models[by.engine].demandAllowed = true;
  }),
  action(6, 'wait', [often(10, 150, 150, 900, 900, 3100, 3100, 14_000)], (trial, ms) => trial.bench.pass(ms)),
  action(1, 'telemetry', [who, fc.nat(20), fc.nat(255)], (trial, { engine }, state, sequence) =>
    trial.bench.receive(
      encodeTelemetry(ENGINES[engine].address, sequence, MESSAGES.live, { state }),
      ENGINES[engine].link,
    ),
  ),
  action(1, 'port', [link, often(true, true, false)], (trial, id, up) => trial.bench.plug(up, id)),
  action(
    1,
    'cable',
    [link, often(true, true, false), often(true, true, false), often(0, 0, 120, 700)],
    (trial, id, tx, rx, delayMs) => Object.assign(trial.bench.wires[id], { carries: { tx, rx }, delayMs }),
  ),
  action(1, 'reload', [who], (trial, { page }) => {
    trial.pages[page].gone = true;
    trial.pages[page] = trial.bench.openPage();
  }),
  action(
    1,
    'hang',
    [who, fc.boolean()],
    (trial, { page }, hung) => (trial.pages[page].hungAt = hung ? trial.bench.t : undefined),
  ),
);

it('never starts without arm and hold, never demands after a stop, and sends every stop', async () => {
  const tally = { starts: 0, raisedDemands: 0, stopsInRun: 0 };
  await fc.assert(
    fc.asyncProperty(
      fc.boolean(),
      fc.array(anyAction, { minLength: 10, maxLength: 30, size: 'max' }),
      async (beginRunning, actions) => {
        const trial = new Trial(tally);
        trial.profile = await trial.bench.load(PROFILE);
        if (beginRunning) {
          await trial.arm({ engine: 0, page: 0 });
          await trial.press({ engine: 0, page: 0 }, { ms: 1000, everyMs: 100, overstatedMs: 0 });
          trial.bench.pass(8000);
        }
        for (const { run } of actions) {
          await run(trial);
          trial.judge();
        }
      },
    ),
    { seed: 42, numRuns: 60 },
  );
  // The trials prove nothing unless they get engines running.
  expect(Math.min(...Object.values(tally))).toBeGreaterThan(15);
}, 300_000);
