import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { DisplayConfig } from '#shared/config/display';
import { messageOf } from '#shared/errors';
import type { Desktop } from '#shared/ipc/display';
import type { Core } from '../core/core';
import type { Listener } from '../server/server';
import { secondScreenToken } from '../server/token-file';

type Settings = DisplayConfig['secondScreen'];

/** Serves the view-only display to a tablet. It has no control token at all. */
export class SecondScreen {
  status: Desktop['secondScreen'] = null;
  private settings: Settings | undefined;
  private listener: Listener | undefined;
  private unfollow: (() => void) | undefined;
  private applying = Promise.resolve();

  constructor(
    private readonly core: Core,
    private readonly addressChanged: () => void,
  ) {}

  async renew(): Promise<void> {
    await secondScreenToken(this.core.launch.dataDir).renew();
  }

  apply(settings: Settings): Promise<void> {
    if (!isDeepStrictEqual(settings, this.settings))
      this.applying = this.applying.then(() => this.change(settings));
    this.settings = settings;
    return this.applying;
  }

  private async change(settings: Settings): Promise<void> {
    this.unfollow?.();
    await this.listener?.close();
    this.listener = undefined;
    this.status = null;
    if (!settings.enabled) return;
    try {
      const { listenAsBefore } = await import('../server/lasting-port');
      const { dataDir } = this.core.launch;
      const file = secondScreenToken(dataDir);
      const kept = await file.load();
      const listener = await listenAsBefore(
        settings,
        { view: kept.token },
        join(dataDir, 'second-screen-port.json'),
      );
      this.listener = listener;
      listener.carry(this.core);
      this.status = { url: listener.urlWith(kept.token) };
      this.unfollow = file.follow(kept, ({ token }) => {
        // The old tablets go first, or they would be shown the new address.
        listener.renew({ view: token });
        this.status = { url: listener.urlWith(token) };
        this.addressChanged();
      });
    } catch (error) {
      this.status = { trouble: messageOf(error) };
    }
  }
}
