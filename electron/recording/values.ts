import { CATALOGUE } from '#shared/signals/catalogue';
import type { Reading } from '#shared/signals/reading';
import { heldUnit } from '#shared/signals/units';

/** What the pilot sees, and turbines, are written more often than the many values behind them. */
const QUICK_DEVICES = /^(flight|engine\d+|jetcat\d+)$/;
const QUICK_PERIOD_MS = 200;
const SLOW_PERIOD_MS = 1000;

/** Between these, a message holds only the values that have changed. */
const REFRESH_PERIOD_MS = 5000;

/** How many of a numbered field, such as `egt#`, a schema lists. */
const NUMBERED_FIELDS = 16;

type Fields = Record<string, number | null>;

interface Device {
  readonly periodMs: number;
  readonly latest: Fields;
  changed: Fields | undefined;
  dueAt: number;
  refreshAt: number;
}

function split(signal: string): [device: string, field: string] {
  const [device = '', ...rest] = signal.split('.');
  return [device, rest.join('_')];
}

/** Drops the digits that a 32-bit float never had. A status word is whole, and keeps all of its own. */
function shorten(value: number | null): number | null {
  return value === null || Number.isInteger(value) ? value : Number(value.toPrecision(7));
}

export function valuesSchema(device: string): object {
  const names = [device, device.replace(/\d+/, '#')];
  const properties: Record<string, object> = {};
  for (const [family, { label, quantity }] of Object.entries(CATALOGUE)) {
    const [owner, field] = split(family);
    if (!names.includes(owner)) continue;
    for (let number = 1; number <= (field.includes('#') ? NUMBERED_FIELDS : 1); number++) {
      const description = [label.replace('#', String(number)), heldUnit(quantity)].filter(Boolean).join(', ');
      properties[field.replaceAll('#', String(number))] = { type: 'number', description };
    }
  }
  return { type: 'object', properties };
}

/** Thins the pipeline's updates into one plain message for each device, for other tools to plot. */
export class ValueSampler {
  private readonly devices = new Map<string, Device>();
  private readonly places = new Map<string, [Device, string]>();

  constructor(private readonly emit: (device: string, t: number, fields: Fields) => void) {}

  update(t: number, readings: Readonly<Record<string, Reading>>): void {
    for (const [signal, { value }] of Object.entries(readings)) {
      if (value === null && !this.places.has(signal)) continue;
      const [device, field] = this.places.get(signal) ?? this.place(signal);
      device.latest[field] = (device.changed ??= {})[field] = value;
    }
    for (const [name, device] of this.devices) {
      if (t < device.dueAt) continue;
      const refresh = t >= device.refreshAt;
      const fields = refresh ? device.latest : device.changed;
      if (!fields) continue;
      const entries = Object.entries(fields).map(([field, value]) => [field, shorten(value)] as const);
      this.emit(name, t, Object.fromEntries(entries));
      device.changed = undefined;
      device.dueAt = t - (t % device.periodMs) + device.periodMs;
      if (refresh) device.refreshAt = t + REFRESH_PERIOD_MS;
    }
  }

  private place(signal: string): [Device, string] {
    const [name, field] = split(signal);
    const periodMs = QUICK_DEVICES.test(name) ? QUICK_PERIOD_MS : SLOW_PERIOD_MS;
    const device = this.devices.get(name) ?? { periodMs, latest: {}, changed: {}, dueAt: 0, refreshAt: 0 };
    this.devices.set(name, device);
    this.places.set(signal, [device, field]);
    return [device, field];
  }
}
