import { Chance } from './chance';
import { Cockpit } from './cockpit';
import { CommandRule } from './command-rule';
import { Devices } from './devices';
import { FAULTS } from './faults';
import { judgeRecording } from './recording-rule';
import { SABOTAGE } from './sabotage';
import { ScreenRule } from './screen-rule';
import { comes, now, sleep } from './time';
import { Verdict } from './verdict';

/** The pages on which each wire's numbers can be seen. */
const PAGES = {
  rotax: ['engine', 'buses'],
  kanardia: ['flight', 'buses'],
  jetcat: ['turbine', 'buses'],
  gdl90: ['map', 'buses'],
  nmea: ['flight', 'buses'],
};
const LONGEST_LIFETIME_MS = 3000;
const START_ATTEMPTS = 10;
const STOP = 'Stop all';

/**
 * Puts the real desktop app through every fault in a seeded order, again and again for `minutes`, and gives the
 * verdict. `slackMs` is added to every time limit, for a machine that is too busy to be timed. `script` replaces
 * the seeded order with rounds of `{ fault, protocol, stop }`.
 */
export async function runCampaign({ seed, minutes = 0, slackMs = 0, sabotage = [], script, log = () => {} }) {
  const campaign = new Campaign(seed, slackMs);
  const until = now() + minutes * 60_000;
  try {
    await campaign.begin(sabotage);
    do {
      for (const round of script ?? campaign.plan()) {
        log(`${round.fault} (${round.protocol}${round.stop ? ', with a stop' : ''})`);
        await campaign.play(round);
      }
    } while (now() < until);
    await campaign.finish();
  } finally {
    await campaign.clearUp();
  }
  return campaign.verdict;
}

class Campaign {
  verdict = new Verdict();
  private clock = { offsetMs: 0 };
  private received = Object.fromEntries(Object.keys(PAGES).map((protocol) => [protocol, []]));
  private chance;
  private commands;
  private devices;
  private screen;
  private cockpit;

  constructor(
    seed,
    private readonly slackMs,
  ) {
    this.chance = new Chance(seed);
    this.commands = new CommandRule(this.verdict, slackMs);
    this.devices = new Devices(seed, this.verdict, this.commands);
    this.screen = new ScreenRule(this.devices.wires, this.verdict, slackMs);
  }

  async begin(sabotage) {
    await this.devices.start();
    this.cockpit = await Cockpit.open(
      this.devices.all.map(({ protocol, kind, cable }) => ({ protocol, kind, address: cable.path })),
    );
    for (const name of sabotage) await this.cockpit.desktop.app.evaluate(SABOTAGE[name]);
    void this.cockpit.watch((frame) => this.screen.judge(frame));
    await comes(() => this.screen.isDrawingSince(0));
    for (const wire of this.devices.all) await this.opened(wire);
  }

  /** Every fault once. */
  plan() {
    return this.chance.shuffle(Object.keys(FAULTS)).map((fault) => ({
      fault,
      protocol: this.chance.pick(Object.keys(PAGES)),
      stop: this.chance.below(2) === 0,
    }));
  }

  async play({ fault, protocol, stop }) {
    const { cockpit, screen, verdict, chance, slackMs, clock } = this;
    const wire = this.devices.wires[protocol];
    const page = chance.pick(PAGES[protocol]);
    const lengthMs = chance.between(1000, 3000);
    if (stop) await this.startTurbine();
    await this.see(page, protocol);
    verdict.during = `${fault} on ${protocol}, #/${page}`;
    verdict.faults[fault] = (verdict.faults[fault] ?? 0) + 1;

    let pressedAt;
    let possibleAt = 0;
    await FAULTS[fault]({
      ...{ cockpit, screen, verdict, chance, slackMs, clock, wire, lengthMs },
      link: { closing: () => this.closing(wire), opened: () => this.opened(wire) },
      meanwhile: async ({ atOnce = false } = {}) => {
        await sleep(atOnce ? 0 : lengthMs / 2);
        if (stop) pressedAt = await cockpit.press(STOP);
        await sleep(lengthMs / 2);
      },
      stopLater: async (ms) => (pressedAt = stop ? await cockpit.pressLater(STOP, ms) : undefined),
      stopPossible: () => (possibleAt = now()),
      untilBlank: () => {
        const from = now();
        return comes(() => screen.isBlankSince(from, protocol), LONGEST_LIFETIME_MS + 1000 + slackMs);
      },
    });
    if (pressedAt) await this.commands.expectStop(pressedAt, Math.max(pressedAt, possibleAt));
    await this.see(page, protocol);
  }

  async finish() {
    const { cockpit, devices, received, verdict } = this;
    verdict.during = 'the end';
    for (const wire of devices.all) await this.closing(wire);
    await cockpit.close();
    await judgeRecording({
      dataDir: cockpit.desktop.dataDir,
      wires: devices.wires,
      received,
      commands: this.commands.heard,
      verdict,
    });
  }

  async clearUp() {
    await this.cockpit?.close('SIGKILL');
    await this.devices.stop();
  }

  /** Shows a page, and waits for a number on it that is sent from now on. */
  private async see(page, protocol) {
    const from = now();
    const seen = await comes(async () => {
      await this.cockpit.show(page);
      return comes(() => this.screen.isLiveSince(from, protocol), 2000);
    });
    if (!seen) this.verdict.breach('1: no recovery', `#/${page} shows no live ${protocol} number`);
  }

  /** All that is sent between `opened` and `closing` was received, since numbers from before and after it were seen. */
  private async opened(wire) {
    await this.see('buses', wire.protocol);
    this.received[wire.protocol].push([wire.sent.length]);
  }

  private async closing(wire) {
    this.received[wire.protocol].at(-1).push(wire.sent.length);
    await this.see('buses', wire.protocol);
  }

  /** Arms and holds Start as an operator would. On a busy machine a hold can lapse, which is as it should be. */
  private async startTurbine() {
    const { cockpit, devices } = this;
    for (let attempt = 0; !devices.turbineRunning; attempt++) {
      if (attempt === START_ATTEMPTS) throw new Error('The turbine could not be started');
      await cockpit.show('turbine');
      await cockpit.press('Arm');
      if (!(await comes(() => cockpit.says('Armed'), 2000))) continue;
      this.commands.askStart();
      await cockpit.press('Start', () => comes(() => devices.turbineRunning, 5000));
    }
  }
}
