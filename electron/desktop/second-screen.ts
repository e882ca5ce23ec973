import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { DisplayConfig } from '#shared/config/display';
import { messageOf } from '#shared/errors';
import type { Desktop } from '#shared/ipc/display';
import type { Core } from '../core/core';
import { StateFile } from '../files/state-file';
import { newToken } from '../server/access';
import type { Listener } from '../server/server';

type Settings = DisplayConfig['secondScreen'];

/** Serves the view-only display to a tablet. It has no control token at all. */
export class SecondScreen {
  status: Desktop['secondScreen'] = null;
  private settings: Settings | undefined;
  private listener: Listener | undefined;
  private applying = Promise.resolve();

  constructor(private readonly core: Core) {}

  apply(settings: Settings): Promise<void> {
    if (!isDeepStrictEqual(settings, this.settings))
      this.applying = this.applying.then(() => this.change(settings));
    this.settings = settings;
    return this.applying;
  }

  private async change(settings: Settings): Promise<void> {
    await this.listener?.close();
    this.listener = undefined;
    this.status = null;
    if (!settings.enabled) return;
    try {
      const { listen } = await import('../server/server');
      const view = await this.lastingToken();
      this.listener = await listen(settings, { view });
      this.listener.carry(this.core);
      this.status = { url: this.listener.urlWith(view) };
    } catch (error) {
      this.status = { trouble: messageOf(error) };
    }
  }

  /** The same from run to run, so that a tablet finds its way back after a restart. */
  private async lastingToken(): Promise<string> {
    const path = join(this.core.launch.dataDir, 'second-screen.json');
    const file = new StateFile(path, z.object({ token: z.string().min(16) }));
    const token = file.read()?.token ?? newToken();
    await file.write({ token });
    return token;
  }
}
