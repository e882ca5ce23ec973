import type { CanProtocol } from '../protocol';
import { databaseOf } from './database';
import { createDecoder } from './decoder';
import { dbcSchema, type DbcOptions } from './options';

export const dbc = {
  id: 'dbc',
  title: 'CAN device with a DBC file',
  medium: 'can',
  bitrate: 500_000,
  readsFd: true,
  options: dbcSchema,
  signals: {},
  configuredSignals: ({ texts }) => databaseOf(texts).signals,
  expected: [],
  createDecoder,
  // Only the user's files can tell.
  recognises: () => false,
  explain: ({ decoded, sample }) =>
    decoded === 0 && sample.length > 0
      ? [
          {
            problem: 'Traffic arrives, but no DBC file describes it',
            remedy: "Import the device's file under DBC files on the set-up page, or add `--dbc FILE`.",
          },
        ]
      : [],
} as const satisfies CanProtocol<DbcOptions>;
