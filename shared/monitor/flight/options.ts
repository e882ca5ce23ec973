import { z } from 'zod';

const knots = (meaning: string): z.ZodOptional<z.ZodNumber> =>
  z.number().min(10).max(600).optional().describe(meaning);

const ASCENDING_SPEEDS = [
  ['stallFlapsKt', 'stallKt', 'maxCruiseKt', 'neverExceedKt'],
  ['stallFlapsKt', 'maxFlapsKt', 'neverExceedKt'],
  ['stallKt', 'manoeuvringKt', 'neverExceedKt'],
] as const;

// No speed has a default: a band or an alert made for another aircraft would be worse than none.
const speedsSchema = z
  .strictObject({
    stallFlapsKt: knots('Vs0, the stall speed with full flaps: the bottom of the white band.'),
    stallKt: knots('Vs1, the clean stall speed: the bottom of the green band.'),
    maxFlapsKt: knots('Vfe, the most with flaps out: the top of the white band.'),
    maxCruiseKt: knots('Vno: the top of the green band.'),
    neverExceedKt: knots('Vne: the top of the yellow band.'),
    rotateKt: knots('Vr, marked R.'),
    bestAngleKt: knots('Vx, marked X.'),
    bestRateKt: knots('Vy, marked Y.'),
    bestGlideKt: knots('Best glide, marked G.'),
    manoeuvringKt: knots('Va, marked A.'),
  })
  .superRefine((speeds, context) => {
    for (const order of ASCENDING_SPEEDS) {
      const given = order.flatMap((key) => (speeds[key] === undefined ? [] : { key, speed: speeds[key] }));
      given.forEach(({ key, speed }, index) => {
        const lower = given[index - 1];
        if (!lower || speed >= lower.speed) return;
        context.addIssue({
          code: 'custom',
          path: [key],
          message: `must not be below ${lower.key} (${lower.speed})`,
        });
      });
    }
  })
  .describe(
    "Indicated airspeeds in knots, from the aircraft's handbook. One that is left out is not drawn or watched.",
  )
  .prefault({});

export const flightSchema = z
  .strictObject({
    speeds: speedsSchema,
    glideRatio: z
      .number()
      .min(3)
      .max(70)
      .optional()
      .describe(
        'Distance for height at the best-glide speed, with the engine stopped. The glide range needs both.',
      ),
    maxG: z.number().min(1.5).max(15).optional().describe('The positive load limit, in g.'),
    minG: z.number().min(-15).max(0).optional().describe('The negative load limit, in g.'),
    airborneKt: z.number().min(10).max(200).default(35).describe('Faster than this counts as flying.'),
    flapsUpPercent: z
      .number()
      .min(0)
      .max(100)
      .default(5)
      .describe('Up to this flap position, the flap speed does not apply.'),
    altitudeApproachFt: z
      .number()
      .min(100)
      .max(5000)
      .default(1000)
      .describe('How far from the altitude bug its approach is announced.'),
    altitudeDeviationFt: z
      .number()
      .min(50)
      .max(1000)
      .default(200)
      .describe('How far from a captured altitude bug a caution is raised.'),
    airspeedDisagreeKt: z
      .number()
      .min(2)
      .max(50)
      .default(10)
      .describe('The most by which two airspeed senders may differ.'),
    altitudeDisagreeFt: z
      .number()
      .min(20)
      .max(2000)
      .default(200)
      .describe('The most by which two altitude senders may differ.'),
    carbonMonoxideCaution: z
      .number()
      .min(1)
      .max(1000)
      .default(50)
      .meta({ quantity: 'concentration', description: 'The cabin level that raises a caution.' }),
    carbonMonoxideWarning: z
      .number()
      .min(1)
      .max(1000)
      .default(100)
      .meta({ quantity: 'concentration', description: 'The cabin level that raises a warning.' }),
    headingReference: z
      .enum(['magnetic', 'true'])
      .default('magnetic')
      .describe('The north that the heading on the bus is measured from.'),
    windDirection: z
      .enum(['from', 'towards'])
      .default('from')
      .describe('What the wind direction on the bus means. The screen always shows where it blows from.'),
    lateralAcceleration: z
      .enum(['right', 'left'])
      .default('right')
      .describe(
        'The way that positive lateral acceleration points. Change it if the slip ball moves the wrong way.',
      ),
    normalAcceleration: z
      .enum(['up', 'down'])
      .default('up')
      .describe(
        'The way that positive normal acceleration points. Change it if the g-meter reads -1 when parked.',
      ),
  })
  .describe('The flight instruments.')
  .prefault({});

export type FlightConfig = z.output<typeof flightSchema>;

/** What the flight monitor reads of the configuration. */
export interface FlightSections {
  readonly flight: FlightConfig;
  readonly engines: readonly { readonly preset: string }[];
}
