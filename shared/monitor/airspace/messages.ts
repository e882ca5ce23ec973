import { z } from 'zod';
import { defineCommand } from '../../contract/command';
import { defineTopic } from '../../contract/topic';
import { AIRSPACE_CLASSES, type AirspaceClass } from '../../map/model';
import type { Survey } from '../survey';

export const WARNING_AHEAD_S = 60;
export const MAX_CONTACTS = 50;

/** Why a limit could not be compared on its own datum, as the pilot is told. */
export const DOUBTS = {
  noAltitude: 'NO ALTITUDE',
  noPressure: 'FL FROM GPS',
  noQnh: 'NO QNH',
  noTerrain: 'NO TERRAIN',
  noDatum: 'LIMIT UNCLEAR',
} as const;

export type Doubt = keyof typeof DOUBTS;
export const DOUBT_NAMES = Object.keys(DOUBTS) as Doubt[];

const contactSchema = z.object({
  /** Names are not unique: a control zone and every shelf above it may have the same. */
  id: z.string(),
  name: z.string(),
  class: z.enum(AIRSPACE_CLASSES),
  floor: z.string(),
  ceiling: z.string(),
  /** In seconds. It is 0 for one that we are in. */
  entry: z.number(),
  /** We are well inside it, or shall be, and do not merely graze it. */
  isDeep: z.boolean(),
  /** No doubt could put us below its floor. */
  isAboveFloor: z.boolean(),
  isFromSurface: z.boolean(),
  doubts: z.array(z.enum(DOUBT_NAMES)),
});

/** An airspace that we are in, or are about to enter. */
export type Contact = z.output<typeof contactSchema>;

const reportSchema = z.object({
  /** False far from all the airspace that is installed, where finding none proves nothing. */
  isCovered: z.boolean(),
  /** False for want of a track or a ground speed. */
  seesAhead: z.boolean(),
  /** Too far above the terrain to be on it, however slowly we move. */
  isHigh: z.boolean(),
  contacts: z.array(contactSchema).max(MAX_CONTACTS),
});

export type AirspaceReport = z.output<typeof reportSchema>;
export const airspaceSurvey: Survey<AirspaceReport> = { name: 'airspace', report: reportSchema };

export type AirspaceAlert = 'ahead' | 'inside';

export interface ContactStatus extends Contact {
  readonly alert: AirspaceAlert | null;
  /** Why it raises none. */
  readonly quiet: 'on the ground' | 'cleared' | 'class filtered' | 'began here' | 'acknowledged' | null;
}

export type Clearance = Pick<Contact, 'id' | 'name'>;

export interface AirspaceStatus {
  /** `lost` for want of a position, of reports or of coverage. */
  readonly watch: 'no data' | 'lost' | 'watching';
  readonly contacts: readonly ContactStatus[];
  readonly cleared: readonly Clearance[];
  readonly muted: readonly AirspaceClass[];
}

export const airspaceTopic = defineTopic<AirspaceStatus>('airspace', {
  watch: 'no data',
  contacts: [],
  cleared: [],
  muted: [],
});

const text = z.string().max(300);

/** Takes down the alert that it has now. Entering it is still announced. */
export const acknowledgeAirspace = defineCommand(
  'airspace.acknowledge',
  'operate',
  z.strictObject({ id: text }),
);

/** A clearance lasts until landing. */
export const clearAirspace = defineCommand(
  'airspace.clear',
  'operate',
  z.strictObject({ id: text, name: text, cleared: z.boolean() }),
);

export const muteAirspaceClass = defineCommand(
  'airspace.mute',
  'operate',
  z.strictObject({ class: z.enum(AIRSPACE_CLASSES), muted: z.boolean() }),
);
