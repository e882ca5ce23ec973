import { z } from 'zod';
import { channelStopSchema } from '../channels/options';
import type { FlightConfig } from '../flight/options';

/** Idle and maximum rpm, from second-hand data sheets. The engine's own manual governs. */
export const TURBINE_MODELS = {
  P160: { idleRpm: 33_000, maxRpm: 123_000 },
  P220: { idleRpm: 35_000, maxRpm: 117_000 },
  P300: { idleRpm: 35_000, maxRpm: 105_000 },
  P400: { idleRpm: 30_000, maxRpm: 98_000 },
  P550: { idleRpm: 26_000, maxRpm: 83_000 },
  P1000: { idleRpm: 19_000, maxRpm: 61_500 },
} as const;
export type TurbineModel = keyof typeof TURBINE_MODELS;

/** With no preset, a range that holds every model's. The ECU keeps a demand within its own. */
const ANY_MODEL = { idleRpm: 19_000, maxRpm: 123_000 };

const model = z.enum(Object.keys(TURBINE_MODELS) as TurbineModel[]);
const rpm = z.number().min(1000).max(300_000).meta({ quantity: 'rpm' });
const egt = z.number().min(100).max(1100).meta({ quantity: 'temperature' });
const volts = z.number().min(1).max(35).meta({ quantity: 'voltage' });

export const stopLimitsSchema = z.strictObject({
  maxEgt: egt.optional().describe('Stops the engine above this EGT.'),
  maxRpm: rpm.optional().describe('Stops the engine above this rpm.'),
  minBatteryVoltage: volts.optional().describe('Stops the engine below this voltage, in the start too.'),
  maxRunTimeS: z
    .number()
    .min(1)
    .max(86_400)
    .optional()
    .describe('Stops the engine this long after Start or Take over.'),
  channels: z.array(channelStopSchema).max(32).optional().meta({
    title: 'Channel stop limits',
    description: 'Losing one of these channels stops the engine too, and a start is refused without it.',
  }),
});
export type StopLimits = z.output<typeof stopLimitsSchema>;

const engineSchema = z.strictObject({
  address: z.int().min(1).max(255).default(1).describe("The ECU's slave address."),
  port: z
    .string()
    .min(1)
    .optional()
    .describe("The link's address. Needed only where two ports share an ECU address."),
  name: z.string().min(1).max(12).optional().describe('Shown on its page and in alerts, such as Left.'),
  model: model.optional(),
  idleRpm: rpm.optional().describe("Replaces the model's."),
  maxRpm: rpm.optional().describe("Replaces the model's. An rpm demand is kept at or below it."),
});

export const turbineSchema = z
  .strictObject({
    model: model.optional().describe('The preset for every engine that does not name its own.'),
    engines: z.array(engineSchema).max(32).default([]).describe('An engine that is not listed still works.'),
    failSafe: z
      .enum(['auto', 'stop', 'hold'])
      .default('auto')
      .describe(
        'When the display fails: stop the engine, as suits a bench, or hold its demand, as suits flight. Auto stops it until it has flown, and then holds.',
      ),
    rampRpmPerSecond: z
      .number()
      .min(100)
      .max(200_000)
      .default(20_000)
      .meta({ title: 'Rpm ramp', description: 'The fastest change of an rpm demand.' }),
    rampPercentPerSecond: z
      .number()
      .min(0.5)
      .max(200)
      .default(30)
      .meta({ title: 'Percent ramp', description: 'The fastest change of a percent demand.' }),
    egtWarning: egt.default(750).describe('Warns above this EGT while running.'),
    startEgtWarning: egt.default(900).describe('Warns above this EGT in a start.'),
    batteryCaution: volts.default(9.5).describe('Cautions below this voltage, except in a start.'),
    limits: stopLimitsSchema.describe('For engines that Crosscheck controls. None by default.').prefault({}),
    testFunctions: z
      .strictObject({
        enabled: z
          .boolean()
          .default(false)
          .describe('The layout of the test command is inferred, and it drives the pump and igniter.'),
        pumpVoltsPerCount: z
          .number()
          .min(0.01)
          .max(1)
          .optional()
          .describe('Needed for the pump tests. Ask JetCat: its text does not say.'),
      })
      .prefault({}),
  })
  .superRefine(({ model: fallback, engines }, context) => {
    engines.forEach((engine, index) => {
      const { idleRpm, maxRpm } = rangeOf(engine, fallback);
      if (idleRpm >= maxRpm)
        context.addIssue({
          code: 'custom',
          path: ['engines', index],
          message: `idle (${idleRpm} rpm) must be below the maximum (${maxRpm} rpm)`,
        });
      if (
        engines.findIndex(({ address, port }) => address === engine.address && port === engine.port) < index
      )
        context.addIssue({
          code: 'custom',
          path: ['engines', index],
          message: `address ${engine.address} is listed twice`,
        });
    });
  })
  .describe('JetCat turbines.')
  .prefault({});

export type TurbineConfig = z.output<typeof turbineSchema>;
type EngineEntry = z.output<typeof engineSchema>;

/** An engine is known by its link as well as its address, since two ports may both have an address 1. */
export interface EngineId {
  readonly link: string;
  readonly address: number;
}

export function sameEngine(a: EngineId, b: EngineId): boolean {
  return a.link === b.link && a.address === b.address;
}

/** The last part of a link's name: `/dev/ttyUSB0`, or `0` for a simulator's first port. */
export function portOf(link: string): string {
  return link.slice(link.indexOf(':') + 1);
}

export interface EngineSpec {
  readonly name: string;
  readonly model: TurbineModel | undefined;
  /** False when the range is only one that holds every model's. */
  readonly rated: boolean;
  readonly idleRpm: number;
  readonly maxRpm: number;
}

function rangeOf(
  entry: EngineEntry | undefined,
  fallback: TurbineModel | undefined,
): Omit<EngineSpec, 'name'> {
  const chosen = entry?.model ?? fallback;
  const preset = chosen ? TURBINE_MODELS[chosen] : ANY_MODEL;
  return {
    model: chosen,
    rated: (chosen ?? entry?.maxRpm) !== undefined,
    idleRpm: entry?.idleRpm ?? preset.idleRpm,
    maxRpm: entry?.maxRpm ?? preset.maxRpm,
  };
}

export function entryOf({ engines }: TurbineConfig, { link, address }: EngineId): EngineEntry | undefined {
  const entries = engines.filter((entry) => entry.address === address);
  return entries.find(({ port }) => port === portOf(link)) ?? entries.find(({ port }) => port === undefined);
}

/** `all` is every engine heard. Where two of them would have one name, the port is added to it. */
export function engineSpec(config: TurbineConfig, engine: EngineId, all: readonly EngineId[]): EngineSpec {
  const nameOf = (id: EngineId): string => entryOf(config, id)?.name ?? `Turbine ${id.address}`;
  const shortPort = ({ link }: EngineId): string =>
    portOf(link)
      .replace(/.*[/\\]/, '')
      .replace(/^\d+$/, 'port $&');

  const name = nameOf(engine);
  const namesakes = all.filter((other) => !sameEngine(other, engine) && nameOf(other) === name);
  const port = namesakes.some((other) => shortPort(other) === shortPort(engine))
    ? portOf(engine.link)
    : shortPort(engine);
  return {
    name: namesakes.length > 0 ? `${name} on ${port}` : name,
    ...rangeOf(entryOf(config, engine), config.model),
  };
}

/** What the turbine monitor reads of the configuration. */
export interface TurbineSections {
  readonly turbine: TurbineConfig;
  readonly flight: FlightConfig;
}
