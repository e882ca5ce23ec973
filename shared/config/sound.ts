import { z } from 'zod';

export const soundSchema = z
  .strictObject({
    voice: z.boolean().default(true).describe('Speaks built-in warnings. Without it, they sound a tone.'),
    volume: z
      .int()
      .min(10)
      .max(100)
      .default(100)
      .describe('Of the voice and the tones, in percent. It cannot be turned off.'),
  })
  .describe('How alerts sound.')
  .prefault({});
