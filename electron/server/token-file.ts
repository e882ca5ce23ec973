import { chmod, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { InputError } from '#shared/errors';
import { logFault } from '../field-log/field-log';
import { StateFile } from '../files/state-file';
import { newToken } from './access';

const OWNER_ONLY = 0o600;
const FOLLOW_PERIOD_MS = 500;

/** The first second-screen.json had no version. */
const version = z.literal(1).default(1);
const token = z.string().regex(/^[\w-]{16,}$/);

/** Secrets that last from run to run, so that an open page finds its way back after a restart. */
export class TokenFile<Kept> {
  constructor(
    private readonly path: string,
    private readonly schema: z.ZodType<Kept>,
    private readonly fresh: () => Kept,
  ) {}

  /** A missing or damaged file gives new tokens. A bad disk gives tokens for this run alone. */
  async load(): Promise<Kept> {
    // A file that was restored from a backup may have become readable by all.
    await chmod(this.path, OWNER_ONLY).catch(() => undefined);
    const file = new StateFile(this.path, this.schema, OWNER_ONLY);
    const kept = file.read() ?? this.fresh();
    await file.write(kept);
    if (file.trouble !== undefined)
      logFault(
        'main',
        `${this.path} cannot be written, so the address may not outlast this run: ${file.trouble}`,
      );
    return kept;
  }

  async renew(): Promise<Kept> {
    const file = new StateFile(this.path, this.schema, OWNER_ONLY);
    const kept = this.fresh();
    await file.write(kept);
    if (file.trouble !== undefined) throw new InputError(`${this.path} cannot be written: ${file.trouble}`);
    return kept;
  }

  /** Tells of each renewal, until the function that it returns is called. Damage cuts nobody off in mid-run. */
  follow(known: Kept, renewed: (kept: Kept) => void): () => void {
    let following = true;
    const look = async (): Promise<void> => {
      const kept = await readFile(this.path, 'utf8')
        .then((text) => this.schema.parse(JSON.parse(text)))
        .catch(() => known);
      if (!following) return;
      if (!isDeepStrictEqual(kept, known)) renewed((known = kept));
      setTimeout(() => void look(), FOLLOW_PERIOD_MS).unref();
    };
    void look();
    return () => (following = false);
  }
}

const serveSchema = z.object({ version, control: token, view: token });
const secondScreenSchema = z.object({ version, token });

export function serveTokens(dataDir: string): TokenFile<z.output<typeof serveSchema>> {
  const fresh = () => ({ version: 1, control: newToken(), view: newToken() }) as const;
  return new TokenFile(join(dataDir, 'serve-tokens.json'), serveSchema, fresh);
}

export function secondScreenToken(dataDir: string): TokenFile<z.output<typeof secondScreenSchema>> {
  const fresh = () => ({ version: 1, token: newToken() }) as const;
  return new TokenFile(join(dataDir, 'second-screen.json'), secondScreenSchema, fresh);
}
