import { Refusal } from '../../errors';
import type { CanFrame } from '../protocol';
import { findField, MAX_INSTANCE, MODEL_FIELDS, readField, type DataModel } from './models';
import { isoRequest, nmeaFrame, PGN, pgnOf } from './nmea2000';

export const EMPIRBUS_MANUFACTURER = 304;

/** That manufacturer code with the marine industry's. Many makers use this PGN, and only these bytes tell. */
const SIGNATURE = [0x30, 0x99] as const;

export type FieldValues = Readonly<Record<string, number>>;

/** The instance that a frame carries, or why it carries none. */
export function instanceOf({ id, extended, data, special }: CanFrame): number | 'ignored' | 'damaged' {
  if (!extended || special || pgnOf(id) !== PGN.empirbus) return 'ignored';
  if (data[0] !== SIGNATURE[0] || data[1] !== SIGNATURE[1]) return 'ignored';
  const instance = data[2] ?? Infinity;
  return data.length === 8 && instance <= MAX_INSTANCE ? instance : 'damaged';
}

export function readInstance(model: DataModel, data: Uint8Array): FieldValues {
  return Object.fromEntries(MODEL_FIELDS[model].map((field) => [field.name, readField(field, data)]));
}

/** A report or a command, which look alike. A field left out is 0, and one that does not fit is refused. */
export function encodeInstance(
  source: number,
  instance: number,
  model: DataModel,
  values: FieldValues,
): CanFrame {
  if (!Number.isInteger(instance) || instance < 0 || instance > MAX_INSTANCE)
    throw new Refusal(`An instance is from 0 to ${MAX_INSTANCE}, not ${instance}`);

  const data = [...SIGNATURE, instance, 0, 0, 0, 0, 0];
  for (const [name, value] of Object.entries(values)) {
    const field = findField(model, name);
    if (!field) throw new Refusal(`Data model ${model} has no ${name}`);
    if (!Number.isInteger(value) || value < field.min || value > field.max)
      throw new Refusal(`${name} holds ${field.min} to ${field.max}, not ${value}`);
    const byte = field.position >> 3;
    data[byte] = (data[byte] ?? 0) | ((value << (field.position & 7)) & 0xff);
    if (field.width > 8) data[byte + 1] = (value >> 8) & 0xff;
  }
  return nmeaFrame(7, PGN.empirbus, source, data);
}

/** Has the unit send all of its instances. */
export function syncRequest(source: number): CanFrame {
  return isoRequest(source, PGN.empirbus);
}
