import { completeConfig } from '#shared/config/schema';
import { World } from '../world';
import { INSTANCES, LOADS, loadsOn, readFrame, Unit, userDataOf, valueIn } from './device';

/** The manual's figures, each with a tick to spare. */
const [WAITS_MS, PENDING_MS, SILENT_PAGE_MS] = [1600, 2100, 1100];
const REPORT_LIVES_MS = 7500;
const LET_GO_MS = 600;
const INSTANCE_GAP_MS = 50;

/** With `swapped`, the names of two loads have changed places, as when a user corrects a mistake. */
function installation(swapped = []) {
  const nameOf = (name) => (swapped.includes(name) ? swapped.find((other) => other !== name) : name);
  const empirbus = {
    uniqueNumber: 1,
    instances: INSTANCES.flatMap(({ instance, model, outputs }) => [
      { instance, model, outputs, restUnused: true },
      { instance: instance + 1, model },
    ]),
    circuits: LOADS.map(({ name, kind, instance, field }) => ({
      name: nameOf(name),
      kind,
      command: { instance, field },
      feedback: { instance: instance + 1, field },
    })),
  };
  return completeConfig({ allowControl: true, empirbus });
}

export const INSTALLATIONS = [[], ['Horn', 'Starter'], ['Beacon', 'Heater'], ['Panel', 'Cabin']].map(
  installation,
);

/** What is known of one load, from the presses and the wire alone. */
class Account {
  /** Presses that no frame has used yet. */
  wishes = [];
  heard = undefined;
  heardAt = -Infinity;
  isTripped = false;
  /** The last value that we sent, and when we last sent one that a press had asked for. */
  sent = undefined;
  askedAt = -Infinity;
  /** What it was last told by anyone, as far as the bus shows. */
  told = 0;
  heldBy = undefined;
  heldAs = undefined;
  letGoAt = -Infinity;
  /** Where the presses so far should leave it, if nothing goes wrong. */
  meant = 0;
}

/** One unit with eleven loads, and the rules for switching them. */
export class EmpirbusWorld extends World {
  /** Nothing has gone wrong yet, so every press must work. */
  calm = true;
  private sentAt = new Map();
  private ableSince = 0;

  constructor(service, { replyMs }, counts) {
    super({ service, protocol: 'empirbus', links: ['empirbus=socketcan:can0'] }, INSTALLATIONS[0], counts);
    const [cable] = this.cables;
    cable.back.delayMs = replyMs;
    this.unit = new Unit(this.clock, (frame) => cable.toHost(frame));
    cable.atDevice = (frame) => this.unit.receive(frame);
    this.openAccounts();
  }

  async begin() {
    this.launch();
    this.clock.every(100, () => this.watchButtons());
    await this.clock.pass(1000);
  }

  async end() {
    await this.wait(2500);
  }

  async wait(ms) {
    await this.clock.pass(ms);
    if (!this.calm || ms < 1500) return;
    this.count('checks of every load');
    for (const [{ name }, { meant }] of this.accounts)
      if (this.unit.state[name] !== meant)
        this.fail('works', `${name} is ${this.unit.state[name]}, not ${meant}`);
  }

  interrupt() {
    this.ableSince = Infinity;
    for (const account of this.accounts.values()) account.wishes = [];
  }

  async restart(how, afterMs) {
    if (how === 'closed') {
      for (const account of this.accounts.values()) this.letGo(account);
      void this.crosscheck.service.close();
      await this.clock.pass(300);
    }
    this.openAccounts();
    await this.relaunch(afterMs);
  }

  /** A press on a circuit's tile, or with `value` a drag of its slider. */
  async operate(page, circuit, value?) {
    const account = this.accountOf(circuit);
    const { kind } = LOADS.find(({ name }) => name === circuit);
    const before = { wishes: [...account.wishes], heldBy: account.heldBy, heldAs: account.heldAs };
    account.wishes.push({ at: this.now, value });
    if (kind === 'momentary') Object.assign(account, { heldBy: this.pages[page], heldAs: circuit });
    this.count('presses');
    const { ok, reason } = await (value === undefined
      ? this.press(page, 'circuit.press', { circuit })
      : this.press(page, 'circuit.set', { circuit, value }));
    if (ok) account.meant = value ?? (kind === 'momentary' ? 1 : 1 - account.meant);
    else Object.assign(account, before);
    if (!ok && this.calm) this.fail('works', reason);
    return ok;
  }

  /** The finger comes off the button that it went down on, whatever that is called by now. */
  release(page, circuit) {
    for (const account of this.accounts.values()) if (account.heldAs === circuit) this.letGo(account);
    return this.press(page, 'circuit.release', { circuit });
  }

  heard(frame) {
    const { instance, userData } = readFrame(frame) ?? {};
    for (const load of loadsOn(instance)) this.accounts.get(load).told = valueIn(userData, load);
    for (const load of loadsOn(instance - 1)) {
      const account = this.accounts.get(load);
      account.heard = valueIn(userData, load);
      account.heardAt = this.now;
      account.isTripped = Boolean(load.fused && valueIn(userData, { at: load.at + 1, bits: 1 }));
      if (!account.isTripped && this.now - account.askedAt > PENDING_MS) account.told = account.heard;
    }
    if (instance === 3) this.ableSince = Math.min(this.ableSince, this.now);
  }

  offered(frame, cable) {
    this.count('frames');
    const { instance, userData } = readFrame(frame) ?? {};
    if (instance === undefined || !cable.portUp) return;
    this.count('commands');
    const loads = loadsOn(instance);
    if (this.story)
      this.note(`Crosscheck sends ${loads.map((load) => `${load.name} ${valueIn(userData, load)}`)}`);
    if (loads.length === 0 || userData !== userDataOf(instance, (load) => valueIn(userData, load)))
      this.fail('asked', 'a field that no circuit has was set');
    if (this.now - this.sentAt.get(instance) < INSTANCE_GAP_MS)
      this.fail('paced', 'under 50 ms since the last');
    this.sentAt.set(instance, this.now);
    for (const load of loads) this.judge(load, this.accounts.get(load), valueIn(userData, load));
  }

  private judge(load, account, value) {
    const fits = (wish) => this.now - wish.at <= WAITS_MS && (wish.value ?? value) === value;
    const wish = account.wishes.find(fits);
    if (wish) account.askedAt = this.now;
    if (!this.disturbsNothing(load, account, value)) {
      if (wish) account.wishes.splice(account.wishes.indexOf(wish), 1);
      else if (account.wishes.length > 0)
        this.fail('in time', `${load.name} ${value} is for no recent press`);
      else this.fail('asked', `${load.name} ${value} is for no press, or for one that has been sent`);
    }
    account.sent = value;
    if (wish) account.told = value;
  }

  private disturbsNothing({ kind, pulsed }, account, value) {
    if (pulsed) return value === 0;
    if (kind === 'momentary')
      return (
        value === 0 || (account.sent === 1 && (account.heldBy || this.now - account.letGoAt < LET_GO_MS))
      );
    const isPending = value === account.sent && this.now - account.askedAt <= PENDING_MS;
    const isUnknown = account.isTripped || this.now - account.heardAt > REPORT_LIVES_MS;
    return isPending || value === account.heard || (isUnknown && value === account.told);
  }

  private watchButtons() {
    const canSend = this.crosscheck.alive && this.config.allowControl && this.cables[0].portUp;
    if (!canSend) this.ableSince = Infinity;
    for (const [{ name, kind }, account] of this.accounts) {
      if (account.heldBy?.silentForMs() > SILENT_PAGE_MS) this.letGo(account);
      const isStuck = kind === 'momentary' && account.sent === 1 && !account.heldBy;
      if (isStuck && this.now - Math.max(account.letGoAt, this.ableSince) > LET_GO_MS + WAITS_MS)
        this.fail('let go', `${name} is still on`);
    }
  }

  private letGo(account) {
    if (account.heldBy) Object.assign(account, { heldBy: undefined, letGoAt: this.now, meant: 0 });
  }

  private accountOf(circuit) {
    return this.accounts.get(LOADS[this.config.empirbus.circuits.findIndex(({ name }) => name === circuit)]);
  }

  private openAccounts() {
    this.accounts = new Map(LOADS.map((load) => [load, new Account()]));
    this.sentAt = new Map();
  }
}
