import { z } from 'zod';

export const terrainSchema = z
  .strictObject({
    clearanceFt: z
      .number()
      .min(100)
      .max(1000)
      .default(250)
      .describe('Away from airfields, a path that clears the ground by less raises a caution.'),
    inhibitMinutes: z.number().min(1).max(30).default(5).describe('How long an inhibit lasts.'),
    glideClearanceFt: z
      .number()
      .min(100)
      .max(2000)
      .default(500)
      .describe('The height above the ground that the glide range keeps in hand.'),
  })
  .describe('Terrain alerts and the glide range.')
  .prefault({});

export interface TerrainSections {
  readonly terrain: z.output<typeof terrainSchema>;
}
