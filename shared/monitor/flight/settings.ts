import { z } from 'zod';
import { wrap360 } from '../../signals/angles';
import type { MonitorContext } from '../monitor';
import { STANDARD_PRESSURE } from './atmosphere';
import { firstValid } from './fallback';
import { tapeAltitude } from './instruments';
import { SETTING_RANGES, setFlightSetting, turnFlightSetting, type FlightSetting } from './messages';

const held = (setting: FlightSetting): z.ZodNullable<z.ZodNumber> =>
  z.number().min(SETTING_RANGES[setting].min).max(SETTING_RANGES[setting].max).nullable();

const settingsSchema = z.object({
  headingBug: held('headingBug'),
  altitudeBug: held('altitudeBug'),
  baro: held('baro'),
});

/** A bug that is `null` is off, and a baro setting that is `null` follows the bus. */
export type Settings = z.infer<typeof settingsSchema>;

/** Where a knob starts from when its setting is not yet made. */
const STARTS_AT: Record<FlightSetting, (context: MonitorContext) => number | null> = {
  headingBug: ({ board }) => firstValid(board.get('flight.heading'), board.get('flight.track')).value,
  altitudeBug: (context) => tapeAltitude(context).value,
  baro: ({ board }) => board.get('flight.baro').value,
};

/** The baro readout is rounded to the knob's step, so a click counts from what it shows. A bug stops at the next round number. */
function turned(setting: FlightSetting, value: number, step: number): number {
  const clicks = setting === 'baro' ? Math.round(value / step) : Math.floor(value / step + 1e-6);
  return (clicks + 1) * step + 0; // Adding zero turns -0 into 0.
}

export function keepSettings(context: MonitorContext): Readonly<Settings> {
  const settings = context.setting('flight', settingsSchema, {
    headingBug: null,
    altitudeBug: null,
    baro: null,
  });

  function put(setting: FlightSetting, value: number): void {
    const { min, max } = SETTING_RANGES[setting];
    settings[setting] = setting === 'headingBug' ? wrap360(value) : Math.min(max, Math.max(min, value));
  }

  context.on(setFlightSetting, ({ setting, value }) => {
    if (value === null) settings[setting] = null;
    else put(setting, value);
  });
  context.on(turnFlightSetting, ({ setting, step }) => {
    const from =
      settings[setting] ?? STARTS_AT[setting](context) ?? (setting === 'baro' ? STANDARD_PRESSURE : 0);
    put(setting, turned(setting, from, step));
  });
  return settings;
}
