import { z } from 'zod';
import {
  DEFAULT_MODEL,
  FIELD_NAMES,
  findField,
  isSwitched,
  MAX_INSTANCE,
  type DataModel,
  type Field,
} from './models';
import { MAX_NODE_ADDRESS, MAX_UNIQUE_NUMBER } from './nmea2000';

export const MAX_NAME_LENGTH = 20;

const instanceNumber = z.int().min(0).max(MAX_INSTANCE);
const name = z.string().trim().min(1).max(MAX_NAME_LENGTH);

const instanceSchema = z.strictObject({
  instance: instanceNumber,
  name: name.optional().describe('Shown over its raw fields.'),
  model: z
    .int()
    .min(1)
    .max(5)
    .default(DEFAULT_MODEL)
    .describe('As in the unit: 1 bytes, 2 words, 3 signed bytes, 4 signed words, 5 channels.'),
  outputs: z
    .enum(['pulse', 'steady'])
    .default('pulse')
    .describe('How the unit treats the bits that it receives here.'),
  reportedOn: instanceNumber
    .optional()
    .describe('The instance on which the unit reports this one, field for field.'),
  restUnused: z
    .boolean()
    .default(false)
    .describe('The fields that no circuit commands do nothing, and may be sent as 0.'),
});

const placeSchema = z.strictObject({ instance: instanceNumber, field: z.enum(FIELD_NAMES) });

const circuitSchema = z.strictObject({
  name,
  kind: z.enum(['switch', 'momentary', 'dimmer', 'value']).default('switch'),
  command: placeSchema.optional().describe('Where commands go. Without it, the circuit is only shown.'),
  feedback: placeSchema
    .optional()
    .describe('Where the unit reports. Only a momentary button can do without.'),
  full: z.int().min(1).max(65535).default(100).describe("A dimmer's raw value at 100 %."),
  scale: z
    .number()
    .min(-1e6)
    .max(1e6)
    .default(1)
    .describe('A value is the raw number times this, plus the offset.'),
  offset: z.number().min(-1e6).max(1e6).default(0),
  unit: z.string().max(6).default('').describe("A value's unit, such as V or °C."),
  min: z.number().optional().describe('A lower value raises an alert, and cannot be commanded.'),
  max: z.number().optional().describe('A higher value raises an alert, and cannot be commanded.'),
});

export type InstanceConfig = Omit<z.output<typeof instanceSchema>, 'model'> & { readonly model: DataModel };
export type CircuitConfig = z.output<typeof circuitSchema>;
/** One field of one instance. */
export type Place = z.output<typeof placeSchema>;

const sectionSchema = z.strictObject({
  address: z
    .int()
    .min(0)
    .max(MAX_NODE_ADDRESS)
    .default(128)
    .describe('The NMEA 2000 address to claim first.'),
  uniqueNumber: z
    .int()
    .min(0)
    .max(MAX_UNIQUE_NUMBER)
    .optional()
    .describe("Sets this display apart on the bus. By default it comes from the computer's name."),
  instances: z
    .array(instanceSchema)
    .default([])
    .describe('An instance not listed has data model 1 and pulse outputs.'),
  circuits: z.array(circuitSchema).max(200).default([]),
});

export type EmpirbusConfig = z.output<typeof sectionSchema>;

/** An instance's settings, listed or not. */
export function instanceConfig({ instances }: EmpirbusConfig, instance: number): InstanceConfig {
  const listed = instances.find((other) => other.instance === instance);
  return (listed ?? {
    instance,
    model: DEFAULT_MODEL,
    outputs: 'pulse',
    restUnused: false,
  }) as InstanceConfig;
}

export function fieldAt(config: EmpirbusConfig, { instance, field }: Place): Field | undefined {
  return findField(instanceConfig(config, instance).model, field);
}

export function samePlace(a: Place | undefined, b: Place | undefined): boolean {
  return a !== undefined && a.instance === b?.instance && a.field === b.field;
}

function placeProblem(
  config: EmpirbusConfig,
  { kind, full }: CircuitConfig,
  place: Place,
): string | undefined {
  const field = fieldAt(config, place);
  if (!field) {
    const { model } = instanceConfig(config, place.instance);
    return `instance ${place.instance} has data model ${model}, which has no ${place.field}`;
  }
  const switches = kind === 'switch' || kind === 'momentary';
  if (!switches && isSwitched(field)) return `a ${kind} needs a byte or a word, not ${place.field}`;
  if (kind === 'dimmer' && full > field.max)
    return `${place.field} cannot hold the dimmer's full value of ${full}`;
  return undefined;
}

/** Each problem is a key of the circuit and what is wrong there. */
function circuitProblems(config: EmpirbusConfig, circuit: CircuitConfig, index: number): [string, string][] {
  const { kind, command, feedback, scale, min = -Infinity, max = Infinity } = circuit;
  const earlier = config.circuits.slice(0, index);
  const rival = earlier.find((other) => samePlace(other.command, command));
  const problems: [string, string | false | undefined][] = [
    ['name', earlier.some((other) => other.name === circuit.name) && `${circuit.name} is used twice`],
    ['command', command && placeProblem(config, circuit, command)],
    ['command', rival && `${rival.name} commands the same field`],
    ['command', kind === 'momentary' && !command && 'a momentary button needs a command field'],
    ['feedback', feedback && placeProblem(config, circuit, feedback)],
    ['feedback', kind !== 'momentary' && !feedback && `a ${kind} needs a feedback field`],
    ['scale', scale === 0 && 'cannot be 0'],
    ['max', max <= min && 'must be above min'],
  ];
  return problems.filter((problem): problem is [string, string] => Boolean(problem[1]));
}

export const empirbusSchema = sectionSchema
  .superRefine((config, context) => {
    const report = (message: string, ...path: (string | number)[]): void =>
      context.addIssue({ code: 'custom', path, message });
    // The fields of a model that does not exist cannot be looked up, and its own issue has been raised.
    if (config.instances.some(({ model }) => !instanceSchema.shape.model.safeParse(model).success)) return;

    config.instances.forEach(({ instance, model, reportedOn }, index) => {
      if (config.instances.findIndex((other) => other.instance === instance) !== index)
        report(`instance ${instance} is listed twice`, 'instances', index, 'instance');
      if (reportedOn !== undefined && instanceConfig(config, reportedOn).model !== model)
        report(`instance ${reportedOn} has another data model`, 'instances', index, 'reportedOn');
    });
    config.circuits.forEach((circuit, index) => {
      for (const [key, message] of circuitProblems(config, circuit, index))
        report(message, 'circuits', index, key);
    });
  })
  .describe('EmpirBus digital switching.')
  .prefault({});
