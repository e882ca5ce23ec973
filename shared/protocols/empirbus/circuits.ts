import { CHANNEL } from './models';
import type { CircuitConfig, Place } from './options';

export function placeSignal({ instance, field }: Place): string {
  return `empirbus${instance}.${field}`;
}

export function isChannel({ field }: Place): boolean {
  return field.startsWith('channel');
}

/** A field as it would be commanded: a channel's trouble bits are only ever reported. */
export function withoutTrouble(place: Place, raw: number): number {
  return isChannel(place) ? raw & CHANNEL.on : raw;
}

/** A switch or button as 0 or 1, a dimmer in percent, a value in its own unit. */
export function circuitValue({ kind, full, scale, offset }: CircuitConfig, raw: number): number {
  if (kind === 'dimmer') return (100 * raw) / full;
  return kind === 'value' ? raw * scale + offset : Number(raw !== 0);
}

export function circuitRaw({ kind, full, scale, offset }: CircuitConfig, value: number): number {
  return Math.round(kind === 'dimmer' ? (value * full) / 100 : (value - offset) / scale);
}

/** What a dimmer or a value may be set to. */
export function circuitRange({ kind, min = -Infinity, max = Infinity }: CircuitConfig): {
  min: number;
  max: number;
} {
  return kind === 'dimmer' ? { min: Math.max(0, min), max: Math.min(100, max) } : { min, max };
}
