import { ok, UNAVAILABLE, type Reading } from '../../signals/reading';
import { LIFETIME } from '../../signals/signal';
import type { CanFrame, Decode, DecoderContext, DecoderSink } from '../protocol';
import { EMPIRBUS_MANUFACTURER, instanceOf } from './frames';
import {
  DEFAULT_MODEL,
  describeChannel,
  MAX_INSTANCE,
  MODEL_FIELDS,
  readField,
  type DataModel,
  type Field,
} from './models';
import { manufacturerOf, readAddressClaim, sourceOf } from './nmea2000';
import { instanceConfig, type EmpirbusConfig } from './options';

/** With control allowed, the unit is asked for all its instances this often. */
export const SYNC_PERIOD_MS = 3000;
/** Outlasts one unanswered request. */
export const ASKED_LIFETIME_MS = 2.5 * SYNC_PERIOD_MS;
/** A unit that nobody asks may send only the NMEA 2000 heartbeat, once a minute. */
export const UNASKED_LIFETIME_MS = LIFETIME.onceAMinute;

const CONFIRM_PERIOD_MS = 1000;

const BIT_READINGS = [ok(0, 'off'), ok(1, 'on')];
const CHANNEL_READINGS = Array.from({ length: 16 }, (_, status) => ok(status, describeChannel(status)));

function fieldReading(field: Field, data: Uint8Array): Reading {
  const value = readField(field, data);
  if (field.kind === 'bit') return BIT_READINGS[value] ?? ok(value);
  return (field.kind === 'channel' && CHANNEL_READINGS[value]) || ok(value);
}

function signalsOf(instance: number, model: DataModel): { field: Field; signal: string }[] {
  return MODEL_FIELDS[model].map((field) => ({ field, signal: `empirbus${instance}.${field.name}` }));
}

interface Unit {
  readonly instances: number[];
  confirmedAt: number;
}

interface Memory {
  /** By source address. */
  readonly units: Record<number, Unit>;
  /** The data model that each instance was last read with. */
  readonly models: Record<number, DataModel>;
}

export function createEmpirbusDecoder(context: DecoderContext<EmpirbusConfig>): Decode<CanFrame> {
  const { allowControl, options } = context;
  const { units, models } = context.memory<Memory>({ units: {}, models: {} });
  const origin = { lifetimeMs: allowControl ? ASKED_LIFETIME_MS : UNASKED_LIFETIME_MS, sentOnChange: true };
  const layouts = Array.from({ length: MAX_INSTANCE + 1 }, (_, instance) => {
    const { model } = instanceConfig(options, instance);
    return { model, fields: signalsOf(instance, model) };
  });
  const misread = layouts.flatMap(({ model }, instance) =>
    (models[instance] ?? model) === model ? [] : instance,
  );

  /** What was read before the configuration gave its instance another data model is not true. */
  function withdrawMisread(sink: DecoderSink): void {
    for (const instance of misread.splice(0)) {
      for (const { signal } of signalsOf(instance, models[instance] ?? DEFAULT_MODEL))
        sink.reading(signal, UNAVAILABLE);
      Reflect.deleteProperty(models, instance);
    }
  }

  /** Any frame from a unit shows that it is alive, and so that what it last reported still stands. */
  function takeAsSignOfLife(frame: CanFrame, sink: DecoderSink, t: number): void {
    const source = sourceOf(frame.id);
    const unit = units[source];
    if (!unit || !frame.extended) return;
    const claim = readAddressClaim(frame);
    if (claim && manufacturerOf(claim.name) !== EMPIRBUS_MANUFACTURER) {
      Reflect.deleteProperty(units, source);
    } else if (t - unit.confirmedAt >= CONFIRM_PERIOD_MS) {
      unit.confirmedAt = t;
      for (const instance of unit.instances)
        layouts[instance]?.fields.forEach(({ signal }) => sink.confirm(signal));
    }
  }

  function noteSender(source: number, instance: number, t: number): void {
    const unit = (units[source] ??= { instances: [], confirmedAt: t });
    if (unit.instances.includes(instance)) return;
    for (const { instances } of Object.values(units))
      if (instances.includes(instance)) instances.splice(instances.indexOf(instance), 1);
    unit.instances.push(instance);
  }

  return (frame, sink, t) => {
    if (misread.length > 0) withdrawMisread(sink);
    if (!allowControl) takeAsSignOfLife(frame, sink, t);
    const instance = instanceOf(frame);
    if (typeof instance === 'string') {
      sink.endFrame(instance);
      return;
    }

    noteSender(sourceOf(frame.id), instance, t);
    const { model = DEFAULT_MODEL, fields = [] } = layouts[instance] ?? {};
    models[instance] = model;
    for (const { field, signal } of fields) sink.reading(signal, fieldReading(field, frame.data), origin);
    sink.endFrame('decoded');
  };
}
