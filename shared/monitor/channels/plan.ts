import type { Catalogue } from '../../signals/catalogue';
import { conversionFrom } from '../../signals/conversion';
import { FAULT } from '../../signals/reading';
import type { Readings } from '../alert';
import { isCalibrated } from './calibration';
import { channelSignal, parseFormula, type Formula } from './formula';
import { isThrustRole, type Channel } from './options';

export interface PlannedChannel {
  readonly channel: Channel;
  readonly signal: string;
  readonly source: Formula;
  /** The signals that it rests on in the end, through any other channels. */
  readonly roots: readonly string[];
  /** The channels that it reads, directly or through others. */
  readonly through: readonly string[];
  /** It rests on devices' signals alone, so it can be worked out before any other monitor needs it. */
  readonly isMeasured: boolean;
  readonly unit: string;
  /** The unit of its signal. A formula has none. */
  readonly rawUnit: string;
  /** The names along a circle that leads back to it. It then never has a number. */
  readonly circle?: readonly string[];
}

function sourceOf({ signal, formula = '' }: Channel): Formula {
  if (signal !== undefined) return { inputs: [signal], evaluate: (get) => get(signal) };
  const parsed = parseFormula(formula);
  return typeof parsed === 'string' ? { inputs: [], evaluate: () => FAULT } : parsed;
}

/** The channels, each after those that it reads. */
export function planChannels(channels: readonly Channel[], catalogue: Catalogue): PlannedChannel[] {
  const bySignal = new Map(channels.map((channel) => [channelSignal(channel.name), channel]));
  const planned = new Map<string, PlannedChannel>();
  const circles = new Map<string, string[]>();

  function visit(signal: string, path: readonly string[]): void {
    const channel = bySignal.get(signal);
    if (!channel || planned.has(signal)) return;
    if (path.includes(channel.name)) {
      circles.set(signal, [...path.slice(path.indexOf(channel.name)), channel.name]);
      return;
    }
    const source = sourceOf(channel);
    for (const input of source.inputs) visit(input, [...path, channel.name]);
    const roots = [...new Set(source.inputs.flatMap((input) => planned.get(input)?.roots ?? input))];
    const through = source.inputs.flatMap((input) => {
      const read = planned.get(input);
      return read ? [input, ...read.through] : [];
    });
    const raw = channel.signal;
    const rawUnit = raw === undefined ? '' : (planned.get(raw)?.unit ?? catalogue.heldUnit(raw));
    planned.set(signal, {
      channel,
      signal,
      source,
      roots,
      through: [...new Set(through)],
      isMeasured: roots.every((root) => catalogue.describe(root)?.lifetimeMs !== undefined),
      unit: channel.unit ?? (isCalibrated(channel) ? '' : rawUnit),
      rawUnit,
      circle: circles.get(signal),
    });
  }

  for (const signal of bySignal.keys()) visit(signal, []);
  return [...planned.values()];
}

/** A sensor behind it has no number. A ratio also has none while the engine stands still, and that is no loss. */
export function isLost({ signal, roots, through }: PlannedChannel, readings: Readings): boolean {
  const isEmpty = (each: string): boolean => readings.get(each).value === null;
  // Arithmetic gives only a fault, so any other lack is a table's end stop or a sensor's silence.
  const isBeyondArithmetic = (each: string): boolean =>
    isEmpty(each) && readings.get(each).status !== 'fault';
  return isEmpty(signal) && (roots.some(isEmpty) || [signal, ...through].some(isBeyondArithmetic));
}

/** A slip of the finger must not zero a fuel level, an oil pressure or a thermocouple, by any way round. */
export function canBeTared(planned: PlannedChannel, plan: readonly PlannedChannel[]): boolean {
  const { channel, signal, unit, isMeasured } = planned;
  const feedsInstrument = plan.some(
    (other) =>
      other.channel.role !== undefined &&
      !isThrustRole(other.channel.role) &&
      [other.signal, ...other.through].includes(signal),
  );
  const isTemperature = unit !== '' && conversionFrom(unit, 'temperature') !== undefined;
  return isMeasured && channel.formula === undefined && !feedsInstrument && !isTemperature;
}
