import { z } from 'zod';

export const DEFAULT_TIMEOUT_S = 3;

/** The last segment of a signal's name, which a formula can spell. */
export const nameSchema = z
  .string()
  .max(24)
  .regex(/^[A-Za-z]\w*$/, 'a name starts with a letter, and has only letters, digits and underscores');

/** Refuses the second of two items with one name. */
export function namesDiffer(items: readonly { readonly name: string }[], context: z.RefinementCtx): void {
  items.forEach(({ name }, index) => {
    if (items.findIndex((other) => other.name === name) < index)
      context.addIssue({ code: 'custom', path: [index, 'name'], message: `"${name}" is used twice` });
  });
}

const columnSchema = z.strictObject({
  name: nameSchema
    .refine((name) => !/^column\d+$/.test(name), 'that name is kept for a column that has none')
    .describe('Its signal is `lines.NAME`.'),
  field: z
    .union([z.string().min(1).max(64), z.int().min(1).max(64)])
    .describe("The column's number, from 1, or the name that the device prints."),
  unit: z.string().max(12).default('').describe('The unit that the device sends it in.'),
  timeoutS: z
    .number()
    .min(0.1)
    .max(600)
    .default(DEFAULT_TIMEOUT_S)
    .describe('With no new number for this long, it is lost.'),
  port: z.string().min(1).optional().describe("The link's address. Needed where there are several."),
});

export type Column = z.output<typeof columnSchema>;

export const linesSchema = z
  .strictObject({
    columns: z.array(columnSchema).max(128).superRefine(namesDiffer).default([]).meta({
      title: 'Named columns',
      description: 'Each makes a signal of one number in the line.',
    }),
    decimalComma: z.boolean().default(false).describe('Reads 12,5 as one number, and not as two columns.'),
  })
  .describe('Microcontrollers and scales that print lines of numbers.')
  .prefault({});

export type LinesConfig = z.output<typeof linesSchema>;

export const columnSignal = (name: string): string => `lines.${name}`;
