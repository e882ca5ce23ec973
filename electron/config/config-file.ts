import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { configShape, parseConfig, type ReadDbc } from '#shared/config/document';
import { CONFIG_VERSION, completeConfig, type Config } from '#shared/config/schema';
import { editText } from '#shared/documents/edit';
import { InputError, Refusal } from '#shared/errors';
import type { Damage } from '#shared/ipc/setup';
import { hasTexts, type DbcTexts } from '#shared/protocols/dbc/options';
import { causeOf, MAX_TEXT_BYTES, readText } from '../files/read-text';
import { writeAtomically } from '../files/write-atomically';
import { dbcReader } from './dbc-files';

const BLANK_TEXT = `{\n  "version": ${CONFIG_VERSION}\n}\n`;

export interface Loaded {
  readonly text: string;
  readonly config: Config;
  /** Set when the file itself cannot be used. What was loaded is then a stand-in. */
  readonly damage?: Damage;
}

function attempt(path: string, readDbc: ReadDbc): Loaded | InputError {
  try {
    const text = readText(path);
    return { text, config: parseConfig(text, path, readDbc) };
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** One configuration file, and a copy of the last text that it held which was sound. */
export class ConfigFile {
  readonly path: string;
  private readonly lastGoodPath: string;

  private readonly readDbc: ReadDbc;

  /** `givenDbc` is what the command line adds to the file's own DBC files. */
  constructor(
    path: string,
    private readonly dataDir: string,
    private readonly givenDbc: DbcTexts = {},
  ) {
    this.path = resolve(path);
    this.readDbc = dbcReader(dirname(this.path), givenDbc);
    // In the data folder, since the file's own may be read-only. The hash tells apart files of one name.
    const hash = createHash('sha256').update(this.path).digest('hex').slice(0, 8);
    this.lastGoodPath = join(dataDir, 'last-good', `${hash}-${basename(path)}`);
  }

  exists(): boolean {
    return existsSync(this.path);
  }

  /** Always gives something to run with. */
  load(): Loaded {
    const own = attempt(this.path, this.readDbc);
    if (!(own instanceof InputError)) return own;
    const lastGood = attempt(this.lastGoodPath, this.readDbc);
    return lastGood instanceof InputError
      ? { text: BLANK_TEXT, config: completeConfig(), damage: { fault: own.message, standIn: 'blank' } }
      : { ...lastGood, damage: { fault: own.message, standIn: 'lastGood' } };
  }

  /** Reads a text as if this file held it. */
  parse(text: string): Config {
    return parseConfig(text, undefined, this.readDbc);
  }

  /** A text that uses signals of the command line's DBC files must name those, or it would not load without them. */
  namingGivenDbc(text: string): string {
    const given = Object.keys(this.givenDbc);
    if (given.length === 0 || !/\bdbc\.\w+\.\w/.test(text)) return text;
    const { files } = this.parse(text).dbc;
    const named = files.map((file) => resolve(dirname(this.path), file));
    const value = [...files, ...given.filter((path) => !named.includes(path))];
    return value.length > files.length
      ? editText(text, [{ path: ['dbc', 'files'], value }], configShape())
      : text;
  }

  /** The text with its DBC files written out in it, so that it loads anywhere. Those too large for that stay named. */
  selfContained(text: string): string {
    const { texts } = this.parse(text).dbc;
    if (!hasTexts(texts)) return text;
    const whole = editText(text, [{ path: ['dbc'], value: { texts } }], configShape());
    return Buffer.byteLength(whole) <= MAX_TEXT_BYTES ? whole : text;
  }

  /** A full or read-only disk costs the spare copy, and must not cost the display. */
  async rememberGood(text: string): Promise<void> {
    await this.keepCopy(text).catch(() => undefined);
  }

  /** Looks at the file again first: it may have been edited by hand, or by a newer Crosscheck, since it was loaded. */
  async save(text: string): Promise<void> {
    const present = this.exists() ? attempt(this.path, this.readDbc) : undefined;
    if (present instanceof InputError) throw new Refusal(`Not saved over a damaged file. ${present.message}`);
    await this.writing(writeAtomically(this.path, text));
    await this.rememberGood(text);
  }

  /** Moves the file out of the way, with every byte kept. */
  async setAside(why: 'damaged' | 'removed'): Promise<void> {
    const stamp = new Date().toISOString().replace(/\D/g, '');
    if (this.exists()) await this.writing(rename(this.path, `${this.path}.${why}-${stamp}`));
  }

  private async keepCopy(text: string): Promise<void> {
    const copy = new ConfigFile(this.path, this.dataDir).selfContained(text);
    const kept = attempt(this.lastGoodPath, this.readDbc);
    if (kept instanceof InputError || kept.text !== copy) await writeAtomically(this.lastGoodPath, copy);
  }

  private async writing(work: Promise<void>): Promise<void> {
    await work.catch((error: unknown) => {
      throw new Refusal(`Cannot write ${this.path}: ${causeOf(error)}`);
    });
  }
}
