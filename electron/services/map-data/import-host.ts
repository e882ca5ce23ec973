import type { Box } from '#shared/geo/box';
import type { MapJob } from '#shared/ipc/map-data-setup';
import { download, mirrorOf } from '../../map/download';
import { type Added, addedInWords, addFile } from '../../map/import/add-file';

export type ImportNews = { readonly job: MapJob } | { readonly outcome: string };

/** What the import thread does. It is apart from the map thread, so that no survey or map waits for an import. */
export class ImportHost {
  constructor(private readonly tell: (news: ImportNews) => void) {}

  async add(dataDir: string, path: string, name: string): Promise<void> {
    for (const added of await addFile(dataDir, path, name)) this.report(added);
  }

  async download(dataDir: string, area: Box): Promise<void> {
    let percent = -1;
    await download(dataDir, area, mirrorOf(), {
      progress: (text, share) => {
        if (percent !== (percent = Math.floor(100 * share)))
          this.tell({ job: { text: `Downloading ${text}`, percent } });
      },
      added: (added) => this.report(added),
      remark: (outcome) => this.tell({ outcome }),
    });
  }

  private report(added: Added): void {
    this.tell({ outcome: addedInWords(added) });
  }
}
