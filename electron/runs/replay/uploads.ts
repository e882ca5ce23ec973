import { appendFile, mkdtemp, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Refusal } from '#shared/errors';
import { causeOf } from '../../files/read-text';

/** Files that pages have sent for replay: one for each page, under no name that the page chose. */
export class Uploads {
  private folder: Promise<string> | undefined;

  async pathFor(client: number): Promise<string> {
    return join(await (this.folder ??= mkdtemp(join(tmpdir(), 'crosscheck-'))), String(client));
  }

  async add(client: number, offset: number, bytes: Uint8Array): Promise<void> {
    try {
      const path = await this.pathFor(client);
      if (offset === 0) await this.discard(client).then(() => writeFile(path, ''));
      if ((await stat(path)).size !== offset) throw new Error('a piece is missing');
      await appendFile(path, bytes);
    } catch (error) {
      throw new Refusal(`The file could not be taken in: ${causeOf(error)}`);
    }
  }

  /** A replay that has the file open keeps its contents. */
  async discard(client: number): Promise<void> {
    await rm(await this.pathFor(client), { force: true });
  }

  async close(): Promise<void> {
    await this.folder?.then((folder) => rm(folder, { recursive: true, force: true })).catch(() => undefined);
  }
}
