import { z } from 'zod';
import type { StopLimits } from '../config/turbine';
import { defineCommand, type Command } from './command';
import { defineTopic } from './topic';

/** A checked profile, as a page shows it. */
export interface ProfilePreview {
  /** A run names it, so that what runs is what was previewed. */
  readonly id: number;
  readonly name: string;
  readonly unit: 'rpm' | 'thrust';
  /** The demand against time since idle was reached. `null` is the engine's own idle. */
  readonly points: readonly { readonly atS: number; readonly value: number | null }[];
  readonly marks: readonly { readonly atS: number; readonly label: string }[];
  readonly durationS: number;
  readonly starts: boolean;
  readonly stops: boolean;
  readonly limits: StopLimits;
}

export const profileTopic = defineTopic<ProfilePreview | null>('turbine.profile', null);

/** The file names of the user's profiles and of the examples. */
export const listProfiles: Command<object, string[]> = defineCommand(
  'turbine.listProfiles',
  'view',
  z.strictObject({}),
);

export const MAX_PROFILE_BYTES = 500_000;

/** Loads a listed profile or, with `base64`, one that the user picked. It is checked against the engine's range. */
export const loadProfile = defineCommand(
  'turbine.loadProfile',
  'control',
  z.strictObject({
    engine: z.strictObject({ link: z.string(), address: z.int() }),
    fileName: z.string().max(255),
    base64: z.base64().optional(),
  }),
);
