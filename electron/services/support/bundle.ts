import { readFile } from 'node:fs/promises';
import { cpus, totalmem } from 'node:os';
import { basename, join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { stripComments } from 'jsonc-parser';
import type { Config } from '#shared/config/schema';
import { messageOf } from '#shared/errors';
import { passwordInEnvironment, passwordInFile } from '../../config/broker-password';
import { logPaths } from '../../field-log/log-file';
import { redact } from '../../field-log/redact';
import { readText } from '../../files/read-text';
import { installedIn } from '../../map/store/folder';
import { PIPELINE_BUILD } from '../../runs/recording/build';
import { runtimeInWords, VERSION } from './versions';

const BUNDLE_VERSION = 1;
const TOKEN_FILES = ['serve-tokens.json', 'second-screen.json'];

export interface BundleSources {
  readonly dataDir: string;
  readonly configPath?: string;
  /** Only a run knows this, with its flags and the defaults applied. */
  readonly configInForce?: Config;
  readonly password?: string;
}

export function bundleName(): string {
  return `crosscheck-support-${new Date().toISOString().replace(/[-:]|\.\d+/g, '')}.zip`;
}

/** What cannot be read is the very thing that support needs to hear of. */
function orTrouble<Value>(read: () => Value): Value | string {
  try {
    return read();
  } catch (error) {
    return `Not read: ${messageOf(error)}`;
  }
}

const textIfAny = (path: string): Promise<string | undefined> =>
  readFile(path, 'utf8').catch(() => undefined);

async function secretsOf({ dataDir, password }: BundleSources): Promise<string[]> {
  const tokenTexts = await Promise.all(TOKEN_FILES.map((name) => textIfAny(join(dataDir, name))));
  const tokens = tokenTexts.join(' ').match(/[\w-]{16,}/g) ?? [];
  const passwords = [password, passwordInEnvironment(), orTrouble(() => passwordInFile(dataDir))];
  return [...tokens, ...passwords.filter((one) => one !== undefined)];
}

function mapDataIn(dataDir: string): object {
  const { files, unreadable } = installedIn(dataDir);
  const sets = files.map(({ set: { name, kind, dated, added } }) => ({ name, kind, dated, added }));
  return { sets, unreadable };
}

function versions(dataDir: string): object {
  return {
    version: BUNDLE_VERSION,
    made: new Date().toISOString(),
    crosscheck: VERSION,
    pipelineBuild: PIPELINE_BUILD,
    runtime: runtimeInWords(),
    processors: `${cpus().length} × ${cpus()[0]?.model ?? 'unknown'}`,
    memoryMb: Math.round(totalmem() / 2 ** 20),
    mapData: orTrouble(() => mapDataIn(dataDir)),
  };
}

/** A zip file of the field log, the configuration and versions, with no token or password. */
export async function makeBundle(sources: BundleSources): Promise<Uint8Array> {
  const { dataDir, configPath, configInForce } = sources;
  const texts = new Map([['versions.json', JSON.stringify(versions(dataDir), null, 2)]]);
  // As text, since it may be damaged. A comment is where people note a password, and blanks keep its lines.
  if (configPath !== undefined)
    texts.set(
      'configuration.json',
      orTrouble(() => stripComments(readText(configPath), ' ')),
    );
  if (configInForce) texts.set('configuration-in-force.json', JSON.stringify(configInForce, null, 2));
  for (const path of logPaths(dataDir)) {
    const text = await textIfAny(path);
    if (text !== undefined) texts.set(basename(path), text);
  }

  const secrets = await secretsOf(sources);
  const files = [...texts].map(([name, text]) => [name, strToU8(redact(text, secrets))] as const);
  // It is small as it is, and compressing it would hold main up.
  return zipSync(Object.fromEntries(files), { level: 0 });
}
