import { z } from 'zod';

export const PAGE_NAMES = [
  'flight',
  'map',
  'engine',
  'lanes',
  'turbine',
  'power',
  'custom',
  'checklists',
  'trends',
  'logbook',
  'buses',
  'setup',
] as const;
export type PageName = (typeof PAGE_NAMES)[number];

export const displaySchema = z
  .strictObject({
    rotation: z
      .literal([0, 90, 180, 270])
      .default(0)
      .describe('Turns the main window clockwise, in degrees, for a screen mounted on its side.'),
    flightMap: z
      .enum(['auto', 'inset', 'split', 'off'])
      .default('auto')
      .describe('The map on the flight page. auto splits a wide screen, and gives any other an inset.'),
    mapUp: z.enum(['track', 'north']).default('track').describe('What is at the top of the map at launch.'),
    secondWindow: z
      .enum(['off', ...PAGE_NAMES])
      .default('off')
      .describe('Opens this page in a second window, on another monitor if there is one.'),
    secondScreen: z
      .strictObject({
        enabled: z.boolean().default(false),
        host: z
          .string()
          .min(1)
          .default('0.0.0.0')
          .describe('The address to listen on. 0.0.0.0 is all of them.'),
        port: z.int().min(0).max(65535).default(8463),
      })
      .describe('Serves a view-only display from the desktop app to a tablet.')
      .prefault({}),
  })
  .describe('Windows and screens.')
  .prefault({});

export type DisplayConfig = z.output<typeof displaySchema>;
