import { dirname } from 'node:path';
import { parseConfig } from '#shared/config/document';
import type { Config } from '#shared/config/schema';
import type { DbcTexts } from '#shared/protocols/dbc/options';
import { readText } from '../files/read-text';
import { dbcReader } from './dbc-files';

export function readConfig(path: string, dbc?: DbcTexts): Config {
  return parseConfig(readText(path), path, dbcReader(dirname(path), dbc));
}
