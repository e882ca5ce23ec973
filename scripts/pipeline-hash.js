import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PIPELINE_SOURCES = ['config', 'monitor', 'protocols', 'signals'].map((name) => join('shared', name));

/** The constant behind `PIPELINE_BUILD`: a hash of all the source that turns inputs into readings and alerts. */
export function definePipelineHash() {
  const hash = createHash('sha256');
  for (const folder of PIPELINE_SOURCES) {
    const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
    for (const name of names.sort()) hash.update(readFileSync(join(folder, name)));
  }
  return { __PIPELINE_HASH__: JSON.stringify(hash.digest('hex').slice(0, 16)) };
}
