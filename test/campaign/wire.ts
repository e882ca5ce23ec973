import { Cable, slcanLine } from '#test/pty';
import { TcpCable, UdpCable } from './network';
import { now } from './time';

/** A frame or packet as text, in which form the recording is compared with what was sent. */
export const textOf = (payload) =>
  'id' in payload ? slcanLine(payload) : Buffer.from(payload).toString('latin1');

/** With the tick, 8,000 frames a second: a saturated 1 Mbit/s bus. */
const FLOOD_FRAMES = 400;
/** With the tick, a full line at 115200 baud. */
const FLOOD_BYTES = 576;

const CABLES = { slcan: Cable, serial: Cable, udp: UdpCable, tcp: TcpCable };

/** The devices' end of one link. It misbehaves as told, and remembers all that it sent. */
export class Wire {
  cable;
  plugged = false;
  /** One of `silence`, `drop`, `corrupt`, `repeat` and `flood`, or nothing. */
  trouble;
  /** All that a receiver should keep: every byte of a serial line, and every sound line from an slcan adapter. */
  sent = '';
  /** By signal: each `{ value, at }` that was sent intact. */
  values = {};
  private flooded = 0;

  constructor(
    readonly protocol,
    readonly kind,
    private readonly chance,
    private readonly verdict,
  ) {
    this.cable = new CABLES[kind]();
  }

  get link() {
    return `${this.protocol}=${this.kind}:${this.cable.path}`;
  }

  async plug() {
    await this.cable.plug();
    this.plugged = true;
  }

  async unplug() {
    this.plugged = false;
    await this.cable.unplug();
  }

  /** Sends a payload that carries these values. */
  send(payload, values = {}) {
    const { trouble, chance } = this;
    if (!this.plugged) return;
    if (trouble === 'silence' || (trouble === 'drop' && chance.below(2)))
      return this.verdict.count('frames dropped');
    if (trouble === 'corrupt' && chance.below(2)) return this.corrupt(payload);

    const copies = trouble === 'repeat' ? chance.between(2, 5) : 1;
    this.write(textOf(payload).repeat(copies));
    this.verdict.count('frames sent', copies);
    this.verdict.count('frames repeated', copies - 1);
    for (const [signal, value] of Object.entries(values))
      (this.values[signal] ??= []).push({ value, at: now() });
  }

  tick() {
    // A machine too busy to pass the flood on must not turn it into a queue of old values.
    if (this.trouble !== 'flood' || !this.plugged || this.cable.backlog > 0) return;
    if (this.kind !== 'slcan') return this.write('\0'.repeat(FLOOD_BYTES));
    const lines = Array.from({ length: FLOOD_FRAMES }, () => {
      const data = Buffer.alloc(8);
      data.writeUInt32BE(++this.flooded);
      return slcanLine({ id: 0x7f0 + (this.flooded % 16), extended: false, data });
    });
    this.write(lines.join(''));
    this.verdict.count('frames sent', FLOOD_FRAMES);
  }

  /** CAN has its own CRC, so what a host can meet is a frame that is too short, or an adapter's line that is garbled. */
  private corrupt(payload) {
    const { chance } = this;
    const text = textOf(payload);
    // A sentence is still sound with its checksum in the other case, or with another line end.
    const at = chance.between(1, this.protocol === 'nmea' ? text.indexOf('*') : text.length - 2);
    const replaced = (character) => text.slice(0, at) + character + text.slice(at + 1);
    this.verdict.count('frames corrupted');
    if (this.kind !== 'slcan')
      this.write(replaced(String.fromCharCode(text.charCodeAt(at) ^ (1 << chance.below(8)))));
    else if (chance.below(2))
      this.write(textOf({ ...payload, data: payload.data.subarray(0, chance.below(8)) }));
    else this.cable.write(replaced(chance.pick(['', '~', '\0'])));
  }

  private write(text) {
    this.sent += text;
    this.cable.write(Buffer.from(text, 'latin1'));
  }
}
