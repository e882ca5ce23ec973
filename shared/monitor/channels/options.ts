import { z } from 'zod';
import { nameSchema, namesDiffer } from '../../protocols/lines/options';
import { MAX_FORMULA_LENGTH, parseFormula } from './formula';

const pointSchema = z.strictObject({
  raw: z.number().describe('What the signal reads.'),
  value: z.number().describe("What that stands for, in the channel's unit."),
});

export type Point = z.output<typeof pointSchema>;

const limitsSchema = z.strictObject({
  cautionAbove: z.number().optional(),
  warningAbove: z.number().optional(),
  cautionBelow: z.number().optional(),
  warningBelow: z.number().optional(),
});

const channelSchema = z
  .strictObject({
    name: nameSchema.describe('Its signal is `channel.NAME`.'),
    label: z.string().trim().min(1).max(20).optional().describe('On gauges and alerts. By default its name.'),
    signal: z.string().optional().describe('The signal that it is made from.'),
    formula: z
      .string()
      .max(MAX_FORMULA_LENGTH)
      .optional()
      .describe('In place of a signal, as in jetcat1.fuelFlow / thrust.'),
    unit: z.string().max(12).optional().describe("By default the signal's own."),
    decimals: z.int().min(0).max(6).default(1).describe('How many are shown.'),
    scale: z.number().optional().describe('The signal is multiplied by this.'),
    offset: z.number().optional().describe('This is then added.'),
    table: z.array(pointSchema).max(64).default([]).meta({
      title: 'Calibration',
      description: 'Two or more points, joined by straight lines. In place of a scale and an offset.',
    }),
    beyondTable: z
      .enum(['extend', 'endStop'])
      .default('extend')
      .describe('Outside the table the line goes on, or the channel reads LO or HI.'),
    limits: limitsSchema.describe("In the channel's unit.").prefault({}),
    role: z.string().optional().describe('What it is for, such as tank1.level or turbine1.thrust.'),
  })
  .superRefine(({ signal, formula, scale, offset, table }, context) => {
    const refuse = (key: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [key], message });
    if ((signal === undefined) === (formula === undefined))
      refuse('signal', 'a channel needs either a signal or a formula');
    const parsed = formula === undefined ? undefined : parseFormula(formula);
    if (typeof parsed === 'string') refuse('formula', parsed);
    if (scale === 0) refuse('scale', 'a scale of 0 would hide the signal');
    if (table.length === 1) refuse('table', 'a second point is needed');
    if (table.length > 0 && (scale ?? offset) !== undefined)
      refuse('table', 'use either a table, or a scale and an offset');
    if (new Set(table.map(({ raw }) => raw)).size < table.length)
      refuse('table', 'two points have the same reading');
    else if (table.length > 1 && new Set(table.map(({ value }) => value)).size === 1)
      refuse('table', 'every point has the same value');
  });

export type Channel = z.output<typeof channelSchema>;

export const channelsSchema = z
  .array(channelSchema)
  .max(100)
  .superRefine(namesDiffer)
  .default([])
  .describe('Signals of your own: calibrated, or worked out from others.');

/** What the channels read of the configuration. */
export interface ChannelSections {
  readonly channels: readonly Channel[];
  readonly turbine: { readonly limits: { readonly channels?: readonly ChannelStop[] } };
}

export const labelOfChannel = ({ label, name }: Channel): string => label ?? name;

/** A turbine has no other role, since all else comes from its ECU. */
export const thrustRole = (turbine: number): string => `turbine${turbine}.thrust`;
export const turbineOfRole = (role = ''): number | undefined =>
  Number(/^turbine([1-9]\d*)\.thrust$/.exec(role)?.[1]) || undefined;
export const isThrustRole = (role?: string): boolean => turbineOfRole(role) !== undefined;

export function thrustChannel({ channels }: ChannelSections, turbine: number): Channel | undefined {
  return channels.find(({ role }) => role === thrustRole(turbine));
}

export const channelStopSchema = z
  .strictObject({
    channel: nameSchema.describe("The channel's name."),
    above: z.number().optional().describe("Stops the engine above this, in the channel's unit."),
    below: z.number().optional().describe("Stops the engine below this, in the channel's unit."),
    during: z
      .enum(['always', 'running'])
      .default('always')
      .describe('With running, the limit waits for the end of the start. Losing the channel always counts.'),
  })
  .superRefine(({ above, below }, context) => {
    const refuse = (message: string): void => context.addIssue({ code: 'custom', path: ['above'], message });
    if ((above ?? below) === undefined) refuse('give a limit above, below or both');
    if ((above ?? Infinity) <= (below ?? -Infinity)) refuse('no value could be within both limits');
  });

export type ChannelStop = z.output<typeof channelStopSchema>;
