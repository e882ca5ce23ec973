import { byName } from '#shared/signals/by-name';
import { heldUnitOf, type Catalogue } from '#shared/signals/catalogue';
import type { Change } from '#shared/signals/reading';
import { TextBuffer } from '../../files/text-buffer';

/** What the pilot sees, and turbines, are written more often than the many values behind them. */
const QUICK_DEVICES = /^(flight|engine\d+|jetcat\d+)$/;
const QUICK_PERIOD_MS = 200;
const SLOW_PERIOD_MS = 1000;

/** Between these, a message holds only the values that have changed. */
const REFRESH_PERIOD_MS = 5000;

/** How many of a numbered field, such as `egt#`, a schema lists. */
const NUMBERED_FIELDS = 16;

/** Those of a 32-bit float. */
const SIGNIFICANT_DIGITS = 7;

const [OPEN, COMMA, CLOSE] = ['{'.charCodeAt(0), ','.charCodeAt(0), '}'.charCodeAt(0)];

interface Field {
  readonly device: Device;
  /** Its name in JSON, up to the colon. */
  readonly key: Uint8Array;
  value: number | null;
  isChanged: boolean;
}

interface Device {
  readonly name: string;
  readonly periodMs: number;
  readonly fields: Map<string, Field>;
  changed: Field[];
  dueAt: number;
  refreshAt: number;
}

function split(signal: string): [device: string, field: string] {
  const [device = '', ...rest] = signal.split('.');
  return [device, rest.join('_')];
}

export function valuesSchema(device: string, catalogue: Catalogue): object {
  const names = [device, catalogue.numberedDevice(device)?.pattern];
  const properties: Record<string, object> = {};
  for (const [family, definition] of Object.entries(catalogue.signals)) {
    const [owner, field] = split(family);
    if (!names.includes(owner)) continue;
    for (let number = 1; number <= (field.includes('#') ? NUMBERED_FIELDS : 1); number++) {
      const description = [definition.label.replace('#', String(number)), heldUnitOf(definition)]
        .filter(Boolean)
        .join(', ');
      properties[field.replaceAll('#', String(number))] = { type: 'number', description };
    }
  }
  return { type: 'object', properties };
}

/** Thins the pipeline's updates into one plain message for each device, for other tools to plot. */
export class ValueSampler {
  private readonly devices = new Map<string, Device>();
  private readonly fields = byName<Field>();
  private readonly text = new TextBuffer(4096);

  constructor(private readonly emit: (device: string, t: number, json: Uint8Array) => void) {}

  update(t: number, changes: readonly Change[]): void {
    for (const change of changes) {
      const { value } = change[1];
      const field = this.fields[change[0]] ?? (value === null ? undefined : this.place(change[0]));
      if (!field) continue;
      field.value = value;
      if (!field.isChanged) field.device.changed.push(field);
      field.isChanged = true;
    }
    for (const device of this.devices.values()) {
      if (t < device.dueAt) continue;
      const refresh = t >= device.refreshAt;
      if (!refresh && device.changed.length === 0) continue;
      this.emit(device.name, t, this.takeJson(refresh ? [...device.fields.values()] : device.changed));
      device.changed = [];
      device.dueAt = t - (t % device.periodMs) + device.periodMs;
      if (refresh) device.refreshAt = t + REFRESH_PERIOD_MS;
    }
  }

  private takeJson(fields: readonly Field[]): Uint8Array {
    const { text } = this;
    for (const field of fields) {
      text.addByte(field === fields[0] ? OPEN : COMMA);
      text.addBytes(field.key);
      if (field.value === null || !Number.isFinite(field.value)) text.addText('null');
      else text.addRounded(field.value, SIGNIFICANT_DIGITS);
      field.isChanged = false;
    }
    text.addByte(CLOSE);
    return Buffer.from(text.take());
  }

  private place(signal: string): Field {
    const [name, key] = split(signal);
    const periodMs = QUICK_DEVICES.test(name) ? QUICK_PERIOD_MS : SLOW_PERIOD_MS;
    const device: Device = this.devices.get(name) ?? {
      name,
      periodMs,
      fields: new Map(),
      changed: [],
      dueAt: 0,
      refreshAt: 0,
    };
    const field = device.fields.get(key) ?? {
      device,
      key: Buffer.from(`${JSON.stringify(key)}:`),
      value: null,
      isChanged: false,
    };
    this.devices.set(name, device);
    device.fields.set(key, field);
    return (this.fields[signal] = field);
  }
}
