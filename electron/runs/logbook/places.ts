import type { World } from '#shared/map/world';
import { worldOf } from '../../map/open-world';
import { installedIn } from '../../map/store/folder';

/** Lends the map data as it now stands. Demos fly over the made-up land. */
export async function withWorld<Result>(
  dataDir: string,
  demos: boolean,
  use: (world: World) => Result,
): Promise<Result> {
  if (demos) return use((await import('../../simulator/land/index')).madeUpLand());
  const { files } = installedIn(dataDir);
  try {
    return use(worldOf(files));
  } finally {
    for (const file of files) file.close();
  }
}
