import { z } from 'zod';
import { MAX_TANKS } from '../../signals/engine-roles';
import type { EngineConfig } from '../engine/options';

export const MAX_FUEL = 5000;

const litres = (min: number): z.ZodNumber => z.number().min(min).max(MAX_FUEL).meta({ quantity: 'volume' });

const tankSchema = z.strictObject({
  name: z.string().min(1).max(10).default('TANK').describe('On its gauge and in its alert.'),
  capacity: litres(1).meta({ quantity: 'volume', description: 'The usable fuel when it is full.' }),
  sensor: z
    .int()
    .min(1)
    .max(MAX_TANKS)
    .nullable()
    .optional()
    .describe("Its fuel level channel on the bus. By default the tank's place in this list; null for none."),
  readsUpTo: litres(1).optional().meta({
    quantity: 'volume',
    description: 'The most that its sensor can show, if that is less than full.',
  }),
  low: litres(0).optional().meta({ quantity: 'volume', description: 'A lower level raises a caution.' }),
});

export const fuelSchema = z
  .strictObject({
    tanks: z.array(tankSchema).max(MAX_TANKS).default([]).describe('Their capacities add up to "full".'),
    reserve: litres(0)
      .default(0)
      .meta({ quantity: 'volume', description: 'Less fuel remaining raises a caution.' }),
    disagree: litres(1).optional().meta({
      quantity: 'volume',
      description:
        'The most by which the count and the levels may differ. By default 15 % of the capacity, and 4 L at least.',
    }),
    enduranceCautionMinutes: z
      .number()
      .min(0)
      .max(240)
      .default(45)
      .describe('Less endurance raises a caution.'),
    enduranceWarningMinutes: z
      .number()
      .min(0)
      .max(240)
      .default(15)
      .describe('Less endurance raises a warning.'),
  })
  .describe('The tanks and the fuel computer.')
  .prefault({});

export type FuelConfig = z.output<typeof fuelSchema>;

/** What the fuel monitor reads of the configuration. */
export interface FuelSections {
  readonly fuel: FuelConfig;
  readonly engines: readonly EngineConfig[];
}
