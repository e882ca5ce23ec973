import { CONFIG_VERSION, configSchema, type Config } from '#shared/config/schema';
import { DocumentError, JsoncDocument } from '#shared/documents/jsonc';
import { valueAt } from '#shared/documents/shape';
import { readText } from '../files/read-text';

export function parseConfig(text: string, fileName: string): Config {
  const document = new JsoncDocument(text, fileName);
  const version = valueAt(document.value, ['version']);
  // A newer file's other keys would only bury the one fault that matters.
  if (typeof version === 'number' && version > CONFIG_VERSION) {
    const newer = `${version} needs a newer Crosscheck; this one reads version ${CONFIG_VERSION}`;
    throw new DocumentError([document.fault(['version'], newer)]);
  }
  return document.check(configSchema);
}

export function readConfig(path: string): Config {
  return parseConfig(readText(path), path);
}
