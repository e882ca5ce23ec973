import { parseConfig } from '#shared/config/document';
import type { Config } from '#shared/config/schema';
import { readText } from '../files/read-text';

export function readConfig(path: string): Config {
  return parseConfig(readText(path), path);
}
