import { chooseSource } from '../core/choose-source';
import { Core } from '../core/core';
import { guardProcess } from '../core/lifecycle';
import type { Launch } from '../core/source';
import { checkReplay } from '../replay/check';
import { newToken } from './access';
import { listen, type Address } from './server';

/** The shell for a machine with no desktop, or a control room with several screens. */
export async function serve(launch: Launch, address: Address, preface?: string): Promise<void> {
  const source = chooseSource(launch);
  await checkReplay(launch);
  const tokens = { control: newToken(), view: newToken() };
  const listener = await listen(address, tokens);
  const core = new Core(launch, source);
  listener.carry(core);
  guardProcess(() => void core.close().then(() => process.exit(0)));

  if (preface !== undefined) console.error(preface);
  console.log(listener.urlWith(tokens.control));
  console.error(`View only: ${listener.urlWith(tokens.view)}`);
}
