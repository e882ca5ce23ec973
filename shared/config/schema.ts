import { z } from 'zod';
import { checklistsSchema } from '../checklists/options';
import { alertsSchema } from '../monitor/alerts/options';
import { channelsSchema } from '../monitor/channels/options';
import { enginesSchema } from '../monitor/engine/options';
import { flightSchema } from '../monitor/flight/options';
import { fuelSchema } from '../monitor/fuel/options';
import { pduSchema } from '../monitor/power/options';
import { rolesSchema } from '../monitor/selector/options';
import { terrainSchema } from '../monitor/terrain/options';
import { trafficSchema } from '../monitor/traffic/options';
import { turbineSchema } from '../monitor/turbine/options';
import { PROTOCOL_OPTIONS } from '../protocols/registry/options';
import { customSchema } from './custom';
import { displaySchema } from './display';
import { linksSchema } from './links';
import { mqttSchema } from './mqtt';
import { recordingSchema } from './recording';
import { soundSchema } from './sound';
import { unitsSchema } from './units';

export const CONFIG_VERSION = 1;

export const configSchema = z.strictObject({
  $schema: z.string().optional().describe('Where an editor finds the JSON Schema.'),
  version: z.literal(CONFIG_VERSION).default(CONFIG_VERSION).describe('The version of this format.'),
  name: z.string().max(60).default('').describe('The aircraft or the bench.'),
  allowControl: z.boolean().default(false).describe('Without it, links only receive.'),
  links: linksSchema,
  units: unitsSchema,
  display: displaySchema,
  turbine: turbineSchema,
  recording: recordingSchema,
  flight: flightSchema,
  traffic: trafficSchema,
  terrain: terrainSchema,
  engines: enginesSchema,
  fuel: fuelSchema,
  pdu: pduSchema,
  ...PROTOCOL_OPTIONS,
  channels: channelsSchema,
  custom: customSchema,
  mqtt: mqttSchema,
  roles: rolesSchema,
  alerts: alertsSchema,
  sound: soundSchema,
  checklists: checklistsSchema,
});

/** A configuration with every default filled in. */
export type Config = z.output<typeof configSchema>;
/** A configuration as a user writes it. */
export type ConfigInput = z.input<typeof configSchema>;

export function completeConfig(input: ConfigInput = {}): Config {
  return configSchema.parse(input);
}
