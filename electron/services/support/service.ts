import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  askAbout,
  reportPageError,
  saveSupportBundle,
  type Notice,
  type SupportBundle,
} from '#shared/ipc/support';
import type { Service, ServiceContext } from '../../core/service';
import { fieldLogWritten, logEntry } from '../../field-log/field-log';
import { removableDrives } from '../../files/drives';
import { causeOf } from '../../files/read-text';
import { writeAtomically } from '../../files/write-atomically';
import { packagePath } from '../../paths';
import { logLinkChanges } from './link-changes';
import { runtimeInWords, VERSION } from './versions';

async function saveBundle(context: ServiceContext): Promise<SupportBundle> {
  const { dataDir, launch, source } = context;
  const [{ bundleName, makeBundle }] = await Promise.all([import('./bundle'), fieldLogWritten()]);
  const name = bundleName();
  const bytes = await makeBundle({
    dataDir,
    configPath: source.origin?.file.path,
    configInForce: context.config(),
    password: launch.mqtt?.password,
  });

  // A kiosk has no other way to give a file to its owner.
  const drives = launch.kiosk ? await removableDrives('write') : [];
  const paths: string[] = [];
  const troubles: string[] = [];
  for (const path of [...drives, join(dataDir, 'support')].map((folder) => join(folder, name))) {
    await writeAtomically(path, bytes).then(
      () => paths.push(path),
      (error: unknown) => troubles.push(`Cannot write ${path}: ${causeOf(error)}`),
    );
  }
  return { name, base64: Buffer.from(bytes).toString('base64'), paths, troubles };
}

/** Feeds the field log with runs, links and the pages' errors, and answers the About page. */
export const supportService: Service = (context) => {
  logEntry('run', `Began (${context.mode}) in Crosscheck ${VERSION}, with ${runtimeInWords()}`);
  logLinkChanges(context);
  context.handle(reportPageError, ({ text }, client) => logEntry('page', `${client.label}: ${text}`));
  context.handle(saveSupportBundle, () => saveBundle(context));
  context.handle(askAbout, async () => ({
    version: VERSION,
    runtime: runtimeInWords(),
    notices: JSON.parse(await readFile(packagePath('dist', 'notices.json'), 'utf8')) as Notice[],
  }));
  return { close: () => logEntry('run', 'Ended') };
};
