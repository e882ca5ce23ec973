import { join } from 'node:path';
import { z } from 'zod';
import type { Mode } from '#shared/ipc/status';
import type { Saved } from '#shared/pipeline/memory';
import { StateFile } from '../files/state-file';

const shelf = z.record(z.string(), z.looseObject({}));
const fileSchema = z.object({ version: z.literal(1), durable: shelf, settings: shelf });

const FILE_NAMES = { live: 'state.json', simulation: 'demo-state.json', replay: undefined };

/** Carries fuel totals, fault history and bugs from run to run. A demo or a replay never touches the real ones. */
export class SavedState {
  private readonly file: StateFile<z.infer<typeof fileSchema>> | undefined;

  constructor(
    dataDir: string,
    private readonly mode: Mode,
  ) {
    const name = FILE_NAMES[mode];
    this.file = name === undefined ? undefined : new StateFile(join(dataDir, name), fileSchema);
  }

  get trouble(): string | undefined {
    return this.file?.trouble;
  }

  read(): Saved {
    const { durable = {}, settings = {} } = this.file?.read() ?? {};
    return { durable, settings };
  }

  async write({ durable, settings }: Saved): Promise<void> {
    const state = { version: 1, durable: this.mode === 'live' ? durable : {}, settings };
    await this.file?.write(fileSchema.parse(state));
  }
}
