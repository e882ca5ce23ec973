import { z } from 'zod';
import { daquChannels } from '../../protocols/kanardia/daqu';
import { MAX_CYLINDERS } from '../../signals/engine-roles';
import { GAUGE_NAMES } from './gauges';
import { ASCENDING_LIMITS, limitsSchema } from './limit-options';
import { limitsOf, PRESET_NAMES } from './presets';

/** A figure of our own is no reason to refuse the user's. */
const WITHOUT_OWN_FIGURES = { ecuVoltageMin: null };

const daquSchema = z
  .strictObject(
    Object.fromEntries(
      GAUGE_NAMES.filter((name) => daquChannels(name).length > 0).map((name) => [
        name,
        z.enum([...daquChannels(name), 'none']).optional(),
      ]),
    ),
  )
  .describe(
    'The Daqu channel behind each gauge. By default engine 1 has the first of a pair, and engine 2 the second.',
  )
  .prefault({});

export const engineSchema = z
  .strictObject({
    preset: z
      .enum(['auto', ...PRESET_NAMES])
      .default('auto')
      .describe(
        'Sets the limits. auto takes 912iS, 915iS, carburetted or other from what is heard. other has no limits.',
      ),
    cylinders: z
      .int()
      .min(1)
      .max(MAX_CYLINDERS)
      .optional()
      .describe("On a twin, engine 2's Daqu probes follow this many of engine 1's. 4 by default."),
    motorGlider: z
      .boolean()
      .default(false)
      .describe(
        'The engine is stopped in flight on purpose. Only a stop from above 2500 rpm then raises a warning.',
      ),
    hoursBefore: z
      .number()
      .min(0)
      .max(100_000)
      .optional()
      .describe(
        'Where no device sends engine hours, those that it had run before Crosscheck began to count.',
      ),
    limits: limitsSchema,
    gauges: z
      .array(z.enum(GAUGE_NAMES))
      .max(GAUGE_NAMES.length)
      .optional()
      .describe('The gauges to show, in order. By default, every one that has a sensor.'),
    daqu: daquSchema,
  })
  .superRefine(({ preset, limits: changes }, context) => {
    const limits = preset === 'auto' ? changes : limitsOf(preset, { ...WITHOUT_OWN_FIGURES, ...changes });
    for (const order of ASCENDING_LIMITS) {
      const given = order.flatMap((key) =>
        typeof limits[key] === 'number' ? { key, limit: limits[key] } : [],
      );
      given.forEach((upper, index) => {
        const lower = given[index - 1];
        if (!lower || upper.limit >= lower.limit) return;
        const [key, message] =
          upper.key in changes
            ? [upper.key, `must not be below ${lower.key} (${lower.limit})`]
            : [lower.key, `must not be above ${upper.key} (${upper.limit})`];
        context.addIssue({ code: 'custom', path: ['limits', key], message });
      });
    }
  });

export type EngineConfig = z.output<typeof engineSchema>;

export const enginesSchema = z
  .array(engineSchema)
  .max(2)
  .default([])
  .describe('The piston engines. With none listed, those that are heard get the auto preset.');

/** What the engine monitor reads of the configuration. */
export interface EngineSections {
  readonly engines: readonly EngineConfig[];
}
