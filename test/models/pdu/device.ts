// A 900 W PDU, written from its maker's text. It imports nothing of the product's.

export const [OUTPUTS, RESET, SERIAL_NUMBER, ADDRESS] = [0x20, 0x26, 0x30, 0x1b];
const EVERYONE = 0xffff;
const REBOOT_MS = 600;
const LENGTHS = { 0x10: 2, 0x11: 2, 0x12: 2, 0x13: 2, 0x14: 1, 0x15: 1, 0x18: 1, 0x1b: 2, 0x20: 1, 0x30: 2 };

export function frameOf(packet, address, value?) {
  const bytes = value === undefined ? [] : [value >> 8, value & 0xff].slice(-LENGTHS[packet]);
  return { id: 0x1e000000 + packet * 0x10000 + address, extended: true, data: Uint8Array.from(bytes) };
}

export function readFrame({ id, data }) {
  const packet = (id >> 16) & 0xff;
  const value = data.length > 0 ? data.reduce((sum, byte) => sum * 256 + byte) : undefined;
  const changes = packet === RESET || (packet >= 0x10 && value !== undefined);
  return { packet, address: id & 0xffff, value, changes };
}

export class Pdu {
  private awakeAt = 0;

  constructor(
    private readonly clock,
    private readonly send,
    { serialNumber, address, plugged },
  ) {
    this.plugged = plugged;
    this.held = { 0x10: 138, 0x11: 74, 0x12: 240, 0x13: 504, 0x14: 10, 0x15: 0x08, 0x18: 0x20 };
    Object.assign(this.held, { [ADDRESS]: address, [OUTPUTS]: 0x40, [SERIAL_NUMBER]: serialNumber });
    clock.every(1000, () => void (this.held[0x15] & 0x08 && this.sendTemperature()));
  }

  get address() {
    return this.held[ADDRESS];
  }

  reboot() {
    this.awakeAt = this.clock.now + REBOOT_MS;
    this.held[OUTPUTS] = 0x40;
  }

  receive(frame) {
    const { packet, address, value } = readFrame(frame);
    if (!this.isOnBus() || (address !== this.address && address !== EVERYONE)) return;
    if (packet === RESET) this.reboot();
    else if (packet === 0x0f) this.sendTemperature();
    else if (!(packet in this.held)) return;
    else if (value === undefined) this.send(frameOf(packet, this.address, this.held[packet]));
    else if (frame.data.length === LENGTHS[packet]) this.held[packet] = value;
  }

  private isOnBus() {
    return this.plugged && this.clock.now >= this.awakeAt;
  }

  private sendTemperature() {
    if (this.isOnBus()) this.send({ ...frameOf(0x03, this.address), data: Uint8Array.of(35) });
  }
}
