import { z } from 'zod';
import { defineCommand, type Command } from '../contract/command';

const file = z.string().max(1000);

/** The DBC files on removable drives and in the exchange folder, and that folder. */
export const askDbcFiles: Command<object, { importable: readonly string[]; folder: string }> = defineCommand(
  'dbc.list',
  'view',
  z.strictObject({}),
);

/** Gives the file's name in the configuration. With no `gzipped` content, it is one of the importable ones. */
export const importDbc: Command<{ file: string; gzipped?: string }, string> = defineCommand(
  'dbc.import',
  'operate',
  z.strictObject({ file, gzipped: z.base64().optional() }),
);

/** Takes it out of the configuration. The file itself stays. */
export const removeDbc = defineCommand('dbc.remove', 'operate', z.strictObject({ file }));
