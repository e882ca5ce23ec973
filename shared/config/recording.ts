import { z } from 'zod';

export const recordingSchema = z
  .strictObject({
    sizeLimitMb: z
      .number()
      .min(1)
      .optional()
      .describe(
        'Past this many megabytes in all, the oldest recordings are deleted. With no limit, none ever is.',
      ),
    lowSpaceMb: z
      .number()
      .min(0)
      .default(500)
      .describe('A caution shows when the disk has fewer megabytes than this left.'),
  })
  .describe('The flight recorder.')
  .prefault({});
