import { completeConfig } from '#shared/config/schema';
import { World } from '../world';
import { ADDRESS, OUTPUTS, Pdu, readFrame, RESET, SERIAL_NUMBER } from './device';

const CONFIG = completeConfig({ allowControl: true });
const LINK = 'pdu=socketcan:can0';
/** Three questions may each take 1.5 s to be answered. */
const LATE_MS = 5000;

/** Two PDUs, a third in its box with the factory's address, and the rules for writing to them. */
export class PduWorld extends World {
  /** Nothing has gone wrong yet, so every press must work. */
  calm = true;
  private readonly wishes = new Set();
  /** The addresses that we have just given out. */
  private readonly givenAt = new Map();

  constructor(service, { replyMs }, counts) {
    super({ service, protocol: 'pdu', links: [LINK] }, CONFIG, counts);
    const [cable] = this.cables;
    cable.back.delayMs = replyMs;
    this.pdus = [
      { serialNumber: 101, address: 2, plugged: true },
      { serialNumber: 102, address: 7, plugged: true },
      { serialNumber: 103, address: 2, plugged: false },
    ].map((pdu) => new Pdu(this.clock, (frame) => cable.toHost(frame), pdu));
    cable.atDevice = (frame) => this.pdus.forEach((pdu) => pdu.receive(frame));
  }

  async begin() {
    this.launch();
    await this.clock.pass(600);
  }

  end() {
    return this.clock.pass(this.wishes.size > 0 ? 9000 : 2000);
  }

  interrupt() {
    for (const wish of this.wishes) wish.interrupted = true;
  }

  async restart(how, afterMs) {
    if (how === 'closed') await this.crosscheck.service.close?.();
    this.wishes.clear();
    await this.relaunch(afterMs);
  }

  /** A confirmed press. `packet` and `value` are the one frame that it stands for, and `from` is what the page showed. */
  wish(page, command, payload, { pdu, packet, value, from }) {
    const { address } = pdu;
    const rivals = [...this.wishes].filter((other) => other.address === address);
    const wish = { address, packet, value, from, at: this.now, serialNumbers: new Set(), written: false };
    wish.twin = rivals.find((other) => other.packet === packet && other.value === value);
    const mustWork = this.wishes.size === 0 && page === 0 && value !== (from ?? NaN) && packet !== ADDRESS;
    this.wishes.add(wish);
    this.count('presses');
    void this.press(page, command, { link: LINK, address, ...payload }).then(({ ok, reason }) => {
      if (!this.wishes.delete(wish)) return;
      if (this.calm && mustWork && !(ok && wish.written)) this.fail('works', reason ?? 'nothing was written');
      if (ok && packet !== RESET && packet !== ADDRESS && wish.lastHeard !== value)
        this.fail('truthful', `success was reported, but the PDU last said ${wish.lastHeard}`);
    });
  }

  heard(frame) {
    const { packet, address, value } = readFrame(frame);
    for (const wish of this.wishes) {
      if (value === undefined) continue;
      if (wish.packet === ADDRESS && wish.value === address) wish.isTaken = true;
      if (wish.address !== address) continue;
      if (packet === SERIAL_NUMBER) wish.serialNumbers.add(value);
      if (packet === wish.packet) wish.lastHeard = value;
    }
  }

  offered(frame, cable) {
    const { packet, address, value, changes } = readFrame(frame);
    this.count('frames');
    if (!changes || !cable.portUp) return;
    this.note(`Crosscheck writes packet 0x${packet.toString(16)} = ${value} to ${address}`);
    this.count('writes');
    const asked = [...this.wishes].filter(
      (w) => w.address === address && w.packet === packet && w.value === value,
    );
    const wish = asked.find(({ written }) => !written);
    if (!wish) return this.fail(asked.length > 0 ? 'once' : 'asked', 'no press stands for this write');
    wish.written = true;
    if (wish.twin?.written) this.fail('once', 'a double press was written twice');
    if (wish.interrupted) this.fail('in time', 'the link or control was lost after the press');
    if (this.now - wish.at > LATE_MS) this.fail('in time', `the press was ${this.now - wish.at} ms ago`);
    if (packet !== OUTPUTS) this.judgeSetting(wish);
    // The PDU is deaf while it restarts, and is gone from its old address.
    if (packet === RESET || packet === ADDRESS) this.calm = false;
  }

  private judgeSetting({ packet, value, from, lastHeard, serialNumbers, isTaken }) {
    if (this.activity) this.fail('unlocked', 'an engine is running');
    if (serialNumbers.size !== 1) this.fail('one PDU', `${serialNumbers.size} have answered at that address`);
    if (packet !== RESET && lastHeard !== from)
      this.fail('as shown', `the user saw ${from}, but the PDU last said ${lastHeard}`);
    if (packet !== ADDRESS) return;
    if (isTaken || this.now - this.givenAt.get(value) < 300) this.fail('free address', `${value} is in use`);
    this.givenAt.set(value, this.now);
  }
}
