import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readText } from '../files/read-text';

const PASSWORD_FILE = 'mqtt-password.txt';

export const passwordInEnvironment = (): string | undefined =>
  process.env.CROSSCHECK_MQTT_PASSWORD || undefined;

export function passwordInFile(dataDir: string): string | undefined {
  const path = join(dataDir, PASSWORD_FILE);
  return existsSync(path) ? readText(path).split(/\r?\n/)[0] : undefined;
}
