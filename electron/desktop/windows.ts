import { join } from 'node:path';
import { screen, type Display, type Rectangle } from 'electron';
import { z } from 'zod';
import type { DisplayConfig } from '#shared/config/display';
import { MAIN_WINDOW } from '#shared/ipc/display';
import type { Core } from '../core/core';
import { StateFile } from '../files/state-file';
import { DisplayWindow } from './display-window';

const WINDOW_SIZE = { width: 1280, height: 800 };

/** The main window, and the second one if the configuration asks for it. */
export class Windows {
  readonly main: DisplayWindow;
  private second: { readonly page: string; readonly display: DisplayWindow } | undefined;

  constructor(private readonly core: Core) {
    const { dataDir, kiosk, replay, demo } = core.launch;
    const lastPage = new StateFile(
      join(dataDir, 'page.json'),
      z.object({ hash: z.string().regex(/^(#\/\w+)?$/) }),
    );
    // A demo or a replay has its own devices, which the last page may not suit.
    const resumes = kiosk || (replay === undefined && demo === undefined);
    this.main = new DisplayWindow(core, {
      label: MAIN_WINDOW,
      hash: (resumes && lastPage.read()?.hash) || '',
      kiosk,
      bounds: this.boundsOn(screen.getPrimaryDisplay()),
      pageChanged: (hash) => resumes && void lastPage.write({ hash }),
    });
  }

  showSecond(page: DisplayConfig['secondWindow']): void {
    if (page === (this.second?.page ?? 'off')) return;
    if (this.second?.display.window.isDestroyed() === false) this.second.display.window.destroy();
    this.second = undefined;

    const primary = screen.getPrimaryDisplay();
    const other = screen.getAllDisplays().find(({ id }) => id !== primary.id);
    const { kiosk } = this.core.launch;
    // With one monitor, a second full-screen window would hide the first.
    if (page === 'off' || (kiosk && !other)) return;
    const bounds = this.boundsOn(other ?? primary);
    this.second = {
      page,
      display: new DisplayWindow(this.core, { label: 'Second window', hash: `#/${page}`, kiosk, bounds }),
    };
  }

  /** A kiosk may have no window manager to make it full screen, so it is given the monitor's size. */
  private boundsOn({ bounds, workArea }: Display): Rectangle {
    if (this.core.launch.kiosk) return bounds;
    const width = Math.min(WINDOW_SIZE.width, workArea.width);
    const height = Math.min(WINDOW_SIZE.height, workArea.height);
    const x = Math.round(workArea.x + (workArea.width - width) / 2);
    return { x, y: Math.round(workArea.y + (workArea.height - height) / 2), width, height };
  }
}
