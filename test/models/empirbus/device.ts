// An EmpirBus unit and the boat wired to it, written from the maker's text. It imports nothing of the product's.

const UNIT_ADDRESS = 0x20;
const REBOOT_MS = 800;

const bit = (number) => ({ field: `bit${number}`, at: 31 + number, bits: 1 });
const word = (number) => ({ field: `word${number}`, at: 16 * (number - 1), bits: 16 });
const byte = (number) => ({ field: `byte${number}`, at: 8 * (number - 1), bits: 8 });
const channel = (number) => ({ field: `channel${number}`, at: 4 * (number - 1), bits: 1, fused: true });

/** Each is commanded on its instance and reported, field for field, on the next. */
export const INSTANCES = [
  { instance: 0, model: 2, outputs: 'pulse' },
  { instance: 2, model: 1, outputs: 'steady' },
  { instance: 4, model: 5, outputs: 'steady' },
];

export const LOADS = [
  { name: 'Fan', kind: 'switch', instance: 0, pulsed: true, ...bit(1) },
  { name: 'Pump', kind: 'switch', instance: 0, pulsed: true, ...bit(8) },
  { name: 'Panel', kind: 'dimmer', instance: 0, ...word(1) },
  { name: 'Cabin', kind: 'dimmer', instance: 0, ...word(2) },
  { name: 'Beacon', kind: 'switch', instance: 2, ...bit(1) },
  { name: 'Heater', kind: 'switch', instance: 2, ...bit(2) },
  { name: 'Horn', kind: 'momentary', instance: 2, ...bit(3) },
  { name: 'Starter', kind: 'momentary', instance: 2, ...bit(4) },
  { name: 'Vent', kind: 'value', instance: 2, ...byte(3) },
  { name: 'Strobe', kind: 'switch', instance: 4, ...channel(1) },
  { name: 'Pitot', kind: 'switch', instance: 4, ...channel(10) },
];

export const loadsOn = (instance) => LOADS.filter((load) => load.instance === instance);

/** The five bytes of user data are one little-endian number. */
export function readFrame({ id, data }) {
  if (((id >> 8) & 0x3ffff) !== 0xff00 || data[0] !== 0x30 || data[1] !== 0x99) return undefined;
  return { instance: data[2], userData: data.subarray(3).reduceRight((sum, next) => sum * 256 + next, 0) };
}

export const valueIn = (userData, { at, bits }) => Math.floor(userData / 2 ** at) % 2 ** bits;

export function frameOf(source, instance, userData) {
  const bytes = [0, 8, 16, 24, 32].map((at) => valueIn(userData, { at, bits: 8 }));
  return { id: 0x1cff0000 + source, extended: true, data: Uint8Array.of(0x30, 0x99, instance, ...bytes) };
}

export const userDataOf = (instance, valueOf) =>
  loadsOn(instance).reduce((sum, load) => sum + valueOf(load) * 2 ** load.at, 0);

export class Unit {
  /** What each load has been told. A channel whose fuse has tripped reports off all the same. */
  state = Object.fromEntries(LOADS.map(({ name }) => [name, 0]));
  tripped = new Set();
  private readonly reported = new Map();
  private awakeAt = 0;

  constructor(
    private readonly clock,
    private readonly send,
  ) {}

  reboot() {
    for (const { name } of LOADS) this.state[name] = 0;
    this.tripped.clear();
    this.awakeAt = this.clock.now + REBOOT_MS;
    this.clock.after(REBOOT_MS, () => this.report('all'));
  }

  receive(frame) {
    if (this.clock.now < this.awakeAt) return;
    const { id, data } = frame;
    if (((id >> 8) & 0xffff) === 0xeaff && data[0] === 0 && data[1] === 0xff && data[2] === 0)
      this.report('all');
    const { instance, userData } = readFrame(frame) ?? {};
    for (const load of loadsOn(instance)) {
      const value = valueIn(userData, load);
      this.state[load.name] = load.pulsed ? this.state[load.name] ^ value : value;
    }
    this.report('changes');
  }

  report(which) {
    if (this.clock.now < this.awakeAt) return;
    for (const { instance } of INSTANCES) {
      const userData = userDataOf(instance, ({ name }) => (this.tripped.has(name) ? 0b10 : this.state[name]));
      if (which === 'changes' && userData === this.reported.get(instance)) continue;
      this.reported.set(instance, userData);
      this.send(frameOf(UNIT_ADDRESS, instance + 1, userData));
    }
  }
}
