import { existsSync, mkdirSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { linksSchema, type LinkConfig } from '#shared/config/links';
import { InputError, UsageError } from '#shared/errors';
import { findLinkKind, LINK_KINDS } from '#shared/links/registry';
import { findProtocol, PROTOCOLS } from '#shared/protocols/registry/index';
import { parseBroker, type Broker } from '../config/broker';
import { readGivenDbc } from '../config/dbc-files';
import type { Launch } from '../core/source';
import { defaultDataDir } from '../paths';
import { DEFAULT_SCENARIO } from '../simulator/registry/find-scenario';
import type { SourceOptions } from './source-options';

function parseLink(text: string): object {
  const [, protocol, kind, address = ''] = /^([^=]+)=([^:]+):(.+)$/.exec(text) ?? [];
  if (!protocol || !kind)
    throw new UsageError(`--link ${text}: expected P=KIND:ADDRESS, as in rotax=socketcan:can0`);
  if (!findProtocol(protocol)) {
    const known = PROTOCOLS.map(({ id }) => id).join(', ');
    throw new UsageError(`--link ${text}: unknown protocol "${protocol}"; choose from ${known}`);
  }
  const found = findLinkKind(kind);
  if (!found) {
    const known = LINK_KINDS.map(({ id }) => id).join(', ');
    throw new UsageError(`--link ${text}: unknown kind "${kind}"; choose from ${known}`);
  }
  return { protocol, kind, ...(found.parse?.(address, existsSync) ?? { address }) };
}

export function parseLinks(texts: readonly string[] = []): LinkConfig[] {
  const links = linksSchema.safeParse(texts.map(parseLink));
  if (links.success) return links.data;
  const [issue] = links.error.issues;
  throw new UsageError(`--link ${texts[Number(issue?.path[0])] ?? ''}: ${issue?.message ?? ''}`);
}

/** The error does not quote the URL, which may hold a password. */
function parseMqtt(url: string | undefined): Broker | undefined {
  if (url === undefined) return undefined;
  const broker = parseBroker(url);
  if (broker) return broker;
  throw new UsageError(
    '--mqtt: expected mqtt://[USER[:PASSWORD]@]HOST[:PORT] or mqtts://, with any / ? # or % in the password percent-encoded',
  );
}

/** A folder that cannot be written still gives a display, with a caution. A file in its place is a mistake. */
function prepareDataDir(path: string): string {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST' || code === 'ENOTDIR')
      throw new InputError(`--data-dir ${path}: this is not a folder`);
  }
  return path;
}

export function launchOf(options: SourceOptions): Launch {
  const located = (path?: string): string | undefined => (path === undefined ? undefined : resolve(path));

  if (options.protocol && options.replay === undefined) throw new UsageError('--protocol goes with --replay');
  const replay = located(options.replay);
  if (replay !== undefined && !statSync(replay, { throwIfNoEntry: false }))
    throw new InputError(`${replay}: no such file`);
  return {
    demo: options.demo === true ? DEFAULT_SCENARIO : options.demo,
    config: located(options.config),
    replay,
    protocols: options.protocol,
    dbc: readGivenDbc(options.dbc),
    links: parseLinks(options.link),
    allowControl: options.allowControl ?? false,
    dataDir: prepareDataDir(located(options.dataDir) ?? defaultDataDir()),
    kiosk: options.kiosk ?? false,
    mqtt: parseMqtt(options.mqtt),
  };
}
