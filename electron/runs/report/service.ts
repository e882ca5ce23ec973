import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { parse, resolve } from 'node:path';
import { Refusal } from '#shared/errors';
import { makeReport, type Report } from '#shared/ipc/report';
import type { Service } from '../../core/service';
import { causeOf } from '../../files/read-text';
import { recordingPath } from '../recording/folder';
import { runTool } from './tool';

/** Makes reports for pages, one at a time, and keeps them in the data folder. */
export const reportService: Service = (context) => {
  const closing = new AbortController();
  let busy = false;

  async function write(recording: string): Promise<Report> {
    const source = resolve(recordingPath(context.dataDir, recording));
    if (!existsSync(source))
      throw new Refusal(`${recording} is not among the recordings. Use: crosscheck report FILE`);
    const folder = resolve(context.dataDir, 'reports');
    const path = resolve(folder, `${parse(recording).name}.html`);
    await mkdir(folder, { recursive: true }).catch((error: unknown) => {
      throw new Refusal(`Cannot make ${folder}: ${causeOf(error)}`);
    });
    await runTool(['report', source, '-o', path], closing.signal);
    return { html: await readFile(path, 'utf8'), path };
  }

  context.handle(makeReport, ({ recording }) => {
    if (busy) throw new Refusal('Another report is being made.');
    busy = true;
    return write(recording).finally(() => (busy = false));
  });
  return { close: () => closing.abort() };
};
