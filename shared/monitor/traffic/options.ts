import { z } from 'zod';
import type { UnitChoices } from '../../signals/units';

export const trafficSchema = z
  .strictObject({
    ownAddress: z
      .string()
      .regex(/^[0-9A-Fa-f]{6}$/, 'expected six hexadecimal digits')
      .optional()
      .describe("Our transponder's ICAO address in hexadecimal, so that it is not shown as traffic."),
    estimate: z
      .boolean()
      .default(true)
      .describe("Alerts on our own closest-approach estimate, as well as on the receiver's alarms."),
  })
  .prefault({});

export interface TrafficSections {
  readonly units: UnitChoices;
  readonly traffic: z.output<typeof trafficSchema>;
}
