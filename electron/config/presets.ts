import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { z } from 'zod';
import { JsoncDocument } from '#shared/documents/jsonc';
import { readText } from '../files/read-text';
import { packagePath } from '../paths';

const presetSchema = z.strictObject({
  title: z.string(),
  summary: z.string(),
  /** The ports to ask for. Any of them may be left out. */
  connections: z.array(z.strictObject({ protocol: z.string(), label: z.string() })),
  /** Kept as it is written, so that a new profile holds only what differs from the defaults. */
  config: z.record(z.string(), z.unknown()),
});

export type Preset = z.output<typeof presetSchema> & { readonly id: string };

export function readPresets(): Preset[] {
  return readdirSync(packagePath('assets', 'presets'))
    .sort()
    .map((file) => {
      const path = packagePath('assets', 'presets', file);
      return { id: basename(file, '.json'), ...new JsoncDocument(readText(path), path).check(presetSchema) };
    });
}
