import { z } from 'zod';
import { defineCommand } from '../../contract/command';

/** What the pilot can set, with its range in the held unit. */
export const SETTING_RANGES = {
  headingBug: { min: 0, max: 360 },
  altitudeBug: { min: -609.6, max: 15_240 },
  baro: { min: 880, max: 1100 },
} as const;

export type FlightSetting = keyof typeof SETTING_RANGES;

const setting = z.enum(['headingBug', 'altitudeBug', 'baro']);

/** `null` takes a bug away, or has the baro setting follow the bus. */
export const setFlightSetting = defineCommand(
  'flight.set',
  'operate',
  z
    .strictObject({ setting, value: z.number().nullable() })
    .refine(
      ({ setting, value }) =>
        value === null || (value >= SETTING_RANGES[setting].min && value <= SETTING_RANGES[setting].max),
      { path: ['value'], error: 'is out of range' },
    ),
);

/**
 * Moves a setting to the next multiple of `step`, up or down with its sign. It is relative, so a knob
 * that is spun faster than the screen answers loses no clicks.
 */
export const turnFlightSetting = defineCommand(
  'flight.turn',
  'operate',
  z.strictObject({
    setting,
    step: z.number().refine((step) => Math.abs(step) >= 0.01 && Math.abs(step) <= 1000),
  }),
);

export const resetLoadPeaks = defineCommand('flight.resetPeaks', 'operate', z.strictObject({}));
