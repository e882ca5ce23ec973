import { z } from 'zod';

export const unitsSchema = z
  .strictObject({
    temperature: z.enum(['C', 'F']).default('C'),
    pressure: z.enum(['bar', 'psi', 'hPa', 'inHg']).default('bar').describe('Oil, fuel and coolant.'),
    manifoldPressure: z.enum(['inHg', 'hPa', 'bar', 'psi']).default('inHg'),
    baro: z.enum(['hPa', 'inHg']).default('hPa'),
    volume: z.enum(['L', 'gal']).default('L').describe('Litres or US gallons. Fuel flow follows it.'),
    speed: z.enum(['kt', 'mph', 'kmh']).default('kt').describe('Distance follows it.'),
    altitude: z.enum(['ft', 'm']).default('ft').describe('Vertical speed follows it.'),
  })
  .describe('The units on screen. Numbers in this file do not follow them.')
  .prefault({});
