import { InputError, UsageError } from '#shared/errors';
import { decimalOf } from '#shared/formats/text';
import type { Box } from '#shared/geo/box';
import { isOnEarth } from '#shared/geo/point';
import { contentsInWords, detailsInWords, isOld } from '#shared/map/data-set';
import { download, mirrorOf } from '../map/download';
import { type Added, addedInWords, addFile } from '../map/import/add-file';
import { installedIn, removeSet } from '../map/store/folder';
import { defaultDataDir } from '../paths';

export interface DataOptions {
  readonly dataDir?: string;
  readonly json?: boolean;
  readonly area?: string;
  readonly from?: string;
}

function areaOf(text: string): Box {
  const edges = text.split(',').map((edge) => decimalOf(edge.trim()));
  const [south = NaN, west = NaN, north = NaN, east = NaN] = edges;
  const isSound = isOnEarth({ lat: south, lon: west }) && isOnEarth({ lat: north, lon: east });
  if (edges.length !== 4 || !isSound || south >= north || west === east)
    throw new UsageError(
      `--area ${text}: give the south, west, north and east edges in degrees, as in 43,6,44,8`,
    );
  return { south, west, north, east };
}

function report(added: Added): void {
  for (const { line, text } of added.set.remarks) console.error(`${added.set.name}: line ${line}: ${text}`);
  console.log(addedInWords(added));
}

/** What `crosscheck data` does. */
export class DataJobs {
  private readonly dataDir: string;

  constructor(private readonly options: DataOptions) {
    this.dataDir = options.dataDir ?? defaultDataDir();
    // An import goes on to its end though nobody reads its report.
    process.stdout.on('error', () => undefined);
  }

  /** A bad file does not keep the others out. */
  async add(files: readonly string[]): Promise<void> {
    for (const file of files) {
      try {
        (await addFile(this.dataDir, file)).forEach(report);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        console.error('crosscheck:', error.message);
        process.exitCode = 1;
      }
    }
  }

  list(): void {
    const { files, unreadable } = installedIn(this.dataDir);
    const sets = files.map(({ set }) => set).sort((a, b) => a.name.localeCompare(b.name, 'en'));
    const now = Date.now();
    for (const { name, reason } of unreadable) console.error(`${name} is not in use: ${reason}`);
    if (this.options.json)
      console.log(
        JSON.stringify(
          sets.map((set) => ({ ...set, old: isOld(set, now) })),
          null,
          2,
        ),
      );
    else if (sets.length === 0) console.log('There is no map data. "crosscheck data add FILE" adds some.');
    else
      for (const set of sets)
        console.log(`${set.name}: ${contentsInWords(set)}\n  ${detailsInWords(set, now)}\n  ${set.credit}`);
  }

  remove(name: string): void {
    removeSet(this.dataDir, name);
    console.log(`Removed ${name}`);
  }

  async download(): Promise<void> {
    const { area = '', from } = this.options;
    // A terminal has one line that is written over. A log gets a line at each tenth.
    const { isTTY } = process.stderr;
    const clear = (): unknown => isTTY && process.stderr.write('\r\x1b[K');
    let shown = '';
    await download(this.dataDir, areaOf(area), mirrorOf(from), {
      progress(text, share) {
        const line = `${isTTY ? Math.floor(100 * share) : 10 * Math.floor(10 * share)} % ${text}`;
        if (line !== shown) process.stderr.write(isTTY ? `\r\x1b[K${line}` : `${line}\n`);
        shown = line;
      },
      added(added) {
        clear();
        report(added);
      },
      remark(text) {
        clear();
        console.error(text);
      },
    }).finally(clear);
  }
}
