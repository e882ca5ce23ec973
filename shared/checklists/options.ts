import { z } from 'zod';

export const LONGEST_MARKDOWN = 40_000;

export const checklistsSchema = z
  .strictObject({
    markdown: z
      .string()
      .max(LONGEST_MARKDOWN)
      .default('')
      .describe('Each heading starts a list, and each bullet, number or table row is an item.'),
  })
  .describe('Your own checklists.')
  .prefault({});
