import { z } from 'zod';
import type { EmpirbusConfig } from '../../protocols/empirbus/options';
import { DEFAULT_ADDRESS, MAX_ADDRESS } from '../../protocols/pdu/packets';

const capacity = (battery: string): z.ZodOptional<z.ZodNumber> =>
  z
    .number()
    .min(100)
    .max(1_000_000)
    .optional()
    .meta({ quantity: 'charge' })
    .describe(`What battery ${battery} holds when full. Without it, nothing is estimated.`);

const unitSchema = z.strictObject({
  address: z.int().min(0).max(MAX_ADDRESS).default(DEFAULT_ADDRESS).describe('Its CAN address.'),
  capacityA: capacity('A'),
  capacityB: capacity('B'),
});

export const pduSchema = z
  .strictObject({
    units: z
      .array(unitSchema)
      .max(16)
      .superRefine((units, context) => {
        units.forEach(({ address }, index) => {
          if (units.findIndex((other) => other.address === address) === index) return;
          context.addIssue({
            code: 'custom',
            path: [index, 'address'],
            message: `PDU ${address} is listed twice`,
          });
        });
      })
      .default([])
      .describe('The PDUs that must be there. Others on the bus are found and shown too.'),
    lowPercent: z
      .number()
      .min(0)
      .max(90)
      .default(20)
      .meta({ title: 'Battery low' })
      .meta({ quantity: 'percent' })
      .describe('A battery with less left is low.'),
    imbalanceCurrent: z
      .number()
      .min(0.2)
      .max(30)
      .default(3)
      .meta({ quantity: 'current' })
      .describe('The difference between the A and B sides that counts as an imbalance.'),
    imbalanceVoltage: z
      .number()
      .min(0.2)
      .max(30)
      .default(2)
      .meta({ quantity: 'voltage' })
      .describe('The difference between the batteries that counts as an imbalance.'),
    imbalanceSeconds: z
      .number()
      .min(1)
      .max(600)
      .default(20)
      .meta({ title: 'Imbalance time' })
      .meta({ quantity: 'seconds' })
      .describe('How long an imbalance must last.'),
    maxTemperature: z
      .number()
      .min(40)
      .max(125)
      .default(85)
      .meta({ quantity: 'temperature' })
      .describe('Inside the PDU.'),
  })
  .describe('The 900 W power distribution unit.')
  .prefault({});

export type PduConfig = z.output<typeof pduSchema>;

/** What the power monitors read of the configuration. */
export interface PowerSections {
  readonly pdu: PduConfig;
  readonly empirbus: EmpirbusConfig;
  readonly allowControl: boolean;
}
