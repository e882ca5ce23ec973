import { z } from 'zod';

export const LEVEL_SENSORS = 4;
export const MAX_FUEL = 5000;

const litres = (min: number): z.ZodNumber => z.number().min(min).max(MAX_FUEL).meta({ quantity: 'volume' });

const tankSchema = z.strictObject({
  name: z.string().min(1).max(10).default('TANK').describe('On its gauge and in its alert.'),
  capacity: litres(1).meta({ quantity: 'volume', description: 'The usable fuel when it is full.' }),
  sensor: z
    .int()
    .min(1)
    .max(LEVEL_SENSORS)
    .nullable()
    .optional()
    .describe("The Daqu's fuel level channel. By default the tank's place in this list; null for none."),
  low: litres(0).optional().meta({ quantity: 'volume', description: 'A lower level raises a caution.' }),
});

export const fuelSchema = z
  .strictObject({
    tanks: z.array(tankSchema).max(LEVEL_SENSORS).default([]).describe('Their capacities add up to "full".'),
    reserve: litres(0)
      .default(0)
      .meta({ quantity: 'volume', description: 'Less fuel remaining raises a caution.' }),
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
