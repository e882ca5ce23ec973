import { z } from 'zod';
import { type Command, defineCommand } from '../contract/command';
import { defineTopic } from '../contract/topic';
import type { Box } from '../geo/box';
import type { Remark } from '../map/data-set';
import { boxSchema } from './map-data';
import { uploadPiece } from './replay';

export interface MapJob {
  readonly text: string;
  readonly percent?: number;
}

export interface MapJobs {
  readonly job: MapJob | null;
  /** How the last few files fared, the latest first. */
  readonly outcomes: readonly { readonly text: string; readonly failed: boolean }[];
}

export const mapJobsTopic = defineTopic<MapJobs>('map.jobs', { job: null, outcomes: [] });

const nothing = z.strictObject({});
const name = z.string().min(1).max(255);

export const RECOGNISED_BY_BYTES = 64 * 1024;

/** From the start of a dropped file. */
export const askIsMapData: Command<{ name: string; size: number; base64: string }, boolean> = defineCommand(
  'map.recognise',
  'view',
  z.strictObject({ name, size: z.int().min(0), base64: z.string().max(2 * RECOGNISED_BY_BYTES) }),
);

export const askRemarks: Command<{ name: string }, readonly Remark[]> = defineCommand(
  'map.remarks',
  'view',
  z.strictObject({ name }),
);

export const askDriveFiles: Command<
  z.infer<typeof nothing>,
  { places: string[]; files: string[] }
> = defineCommand('map.driveFiles', 'view', nothing);

// Each of these three answers when its job has ended, in words.
export const addDriveFile: Command<{ path: string }, string> = defineCommand(
  'map.addDriveFile',
  'operate',
  z.strictObject({ path: z.string().max(4096) }),
);
export const addUploadedMap: Command<{ name: string }, string> = defineCommand(
  'map.addUpload',
  'operate',
  z.strictObject({ name }),
);
export const downloadMap: Command<{ area: Box }, string> = defineCommand(
  'map.download',
  'operate',
  z.strictObject({ area: boxSchema }),
);

export const uploadMapPiece = defineCommand('map.upload', 'operate', uploadPiece.payload);
export const cancelMapJob = defineCommand('map.cancel', 'operate', nothing);
export const removeMapData = defineCommand('map.remove', 'operate', z.strictObject({ name }));
