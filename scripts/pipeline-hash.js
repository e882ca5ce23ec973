import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** All the source that turns inputs into readings and alerts, found by following the pipeline's imports. */
function pipelineSources() {
  const files = new Set([join('shared', 'pipeline', 'pipeline.ts')]);
  for (const file of files) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/from '(\.[^']+)'/g))
      files.add(join(dirname(file), `${path}.ts`));
  }
  return [...files];
}

/** The constant behind `PIPELINE_BUILD`. */
export function definePipelineHash() {
  const hash = createHash('sha256');
  for (const file of pipelineSources()) hash.update(readFileSync(file));
  return { __PIPELINE_HASH__: JSON.stringify(hash.digest('hex').slice(0, 16)) };
}
