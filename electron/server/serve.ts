import { join } from 'node:path';
import { chooseSource } from '../core/choose-source';
import { startCore } from '../app/start-core';
import { guardProcess } from '../core/lifecycle';
import type { Launch } from '../core/source';
import { openFieldLog } from '../field-log/field-log';
import { checkReplay } from '../runs/replay/check';
import { listenAsBefore } from './lasting-port';
import type { Address } from './server';
import { serveTokens } from './token-file';

/** The shell for a machine with no desktop, or a control room with several screens. */
export async function serve(launch: Launch, address: Address, preface?: string): Promise<void> {
  openFieldLog(launch.dataDir);
  const source = chooseSource(launch);
  await checkReplay(launch, source.config);
  const tokenFile = serveTokens(launch.dataDir);
  const tokens = await tokenFile.load();
  const listener = await listenAsBefore(address, tokens, join(launch.dataDir, 'serve-port.json'));
  const core = startCore(launch, source);
  listener.carry(core);
  guardProcess(() => void core.close().then(() => process.exit(0)));

  if (preface !== undefined) console.error(preface);
  const announce = ({ control, view }: typeof tokens): void => {
    console.log(listener.urlWith(control));
    console.error(`View only: ${listener.urlWith(view)}`);
  };
  announce(tokens);
  tokenFile.follow(tokens, (renewed) => {
    listener.renew(renewed);
    announce(renewed);
  });
}
