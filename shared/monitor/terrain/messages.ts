import { z } from 'zod';
import { defineCommand } from '../../contract/command';
import { defineTopic } from '../../contract/topic';
import { latLonSchema } from '../navigation/messages';
import type { Survey } from '../survey';

const threatSchema = latLonSchema.extend({ level: z.enum(['caution', 'warning']) });

/** Where the predicted path comes too close to the ground. */
export type Threat = z.output<typeof threatSchema>;

const reportSchema = z.object({
  /** Of the ground or water beneath. */
  elevation: z.number().nullable(),
  /** The path and all the ground along it are known. Without that, finding no threat proves nothing. */
  isComplete: z.boolean(),
  threat: threatSchema.nullable(),
  /** A threat that is let pass because a landing explains it, on final or by a turn that is still to come. */
  excused: threatSchema.extend({ isByTurn: z.boolean() }).nullable().default(null),
  /** That of the nearest airfield, if the aircraft is as near to it and as low as a circuit is. */
  fieldElevation: z.number().nullable(),
  /** Low over a runway, or just short of one, and in no danger that a landing does not explain. */
  isHeldOff: z.boolean(),
});

export type TerrainReport = z.output<typeof reportSchema>;
export const terrainSurvey: Survey<TerrainReport> = { name: 'terrain', report: reportSchema };

export interface TerrainStatus {
  readonly isInstalled: boolean;
  /** In whole seconds. It is 0 with no inhibit. */
  readonly inhibitLeft: number;
  readonly threat: Threat | null;
}

export const terrainTopic = defineTopic<TerrainStatus>('terrain', {
  isInstalled: false,
  inhibitLeft: 0,
  threat: null,
});

/** Words to speak once, which are no alert. It is null again after a moment, so that a page opened later says nothing. */
export const calloutTopic = defineTopic<{ readonly text: 'five hundred'; readonly at: number } | null>(
  'callout',
  null,
);

export const inhibitTerrain = defineCommand(
  'terrain.inhibit',
  'operate',
  z.strictObject({ inhibited: z.boolean() }),
);
