import { BrowserWindow, type Rectangle } from 'electron';
import { BEAT_MS, every } from '../core/beat';
import type { Core, PageLink } from '../core/core';
import { logEntry, logFault } from '../field-log/field-log';
import { packagePath } from '../paths';
import { Cover } from './cover';
import { CHANNELS } from './channels';
import { PAGE_URL, SANDBOXED } from './sandbox';

/** Early enough that a frozen horizon is hidden within its lifetime plus 200 ms. */
const COVER_AFTER_MS = 350;
/** A new page is busy drawing itself for the first time, and has no old numbers to cover. */
const FIRST_DRAW_MS = 1500;
const REPLACE_AFTER_MS = 4000;
const LOAD_ALLOWANCE_MS = 30_000;

/** A page that dies again at once is given this pause, so that it cannot take all of the processor. */
const CRASH_LOOP_PAUSE_MS = 500;

export interface WindowOptions {
  readonly label: string;
  /** As in `#/flight`, or empty for the first page on offer. */
  readonly hash: string;
  readonly kiosk: boolean;
  readonly bounds: Partial<Rectangle>;
  pageChanged?(hash: string): void;
}

/** A window whose page is replaced when it crashes or hangs. */
export class DisplayWindow {
  readonly window: BrowserWindow;
  private readonly cover: Cover;
  private page: PageLink | undefined;
  private hash: string;
  private loadingForMs = 0;
  private connectedAt = 0;

  constructor(
    private readonly core: Core,
    private readonly options: WindowOptions,
  ) {
    this.hash = options.hash;
    this.window = new BrowserWindow({
      ...options.bounds,
      title: 'Crosscheck',
      useContentSize: true,
      backgroundColor: '#000000',
      kiosk: options.kiosk,
      frame: !options.kiosk,
      // A frameless window has round corners on Linux from Electron 43, and they would cut into the instruments.
      roundedCorners: !options.kiosk,
      webPreferences: {
        ...SANDBOXED,
        preload: packagePath('dist', 'preload.cjs'),
        backgroundThrottling: false,
        autoplayPolicy: 'no-user-gesture-required',
        disableDialogs: true,
      },
    });
    this.cover = new Cover(this.window);
    this.listen();

    const stopWatching = every(BEAT_MS, () => this.watch());
    this.window.on('closed', () => {
      stopWatching();
      this.disconnect();
    });
    this.load();
  }

  private listen(): void {
    const { webContents } = this.window;
    webContents.ipc.on(CHANNELS.connect, () => {
      this.disconnect();
      this.connectedAt = performance.now();
      this.page = this.core.connect(this.options.label, false, (json) => {
        if (!webContents.isDestroyed() && !webContents.isCrashed()) webContents.send(CHANNELS.toPage, json);
      });
    });
    webContents.ipc.on(CHANNELS.toMain, (_, json: unknown) => this.page?.receive(json));
    webContents.on('did-navigate-in-page', (_, url, isMainFrame) => {
      if (!isMainFrame) return;
      this.hash = new URL(url).hash;
      this.options.pageChanged?.(this.hash);
    });
    webContents.on('preload-error', (_, __, error) => logFault('page', error));
    webContents.on('render-process-gone', (_, { reason }) => {
      logFault('page', `replacing the page: ${reason}`);
      const pause = this.page ? 0 : CRASH_LOOP_PAUSE_MS;
      this.disconnect();
      setTimeout(() => this.load(), pause);
    });
  }

  private load(): void {
    if (this.window.isDestroyed()) return;
    this.loadingForMs = 0;
    // A load that fails is tried again by `watch`.
    this.window.loadURL(PAGE_URL + this.hash).catch((error: unknown) => logEntry('page', error));
  }

  private disconnect(): void {
    this.page?.close();
    this.page = undefined;
    this.cover.hide();
  }

  private watch(): void {
    if (!this.page) {
      this.loadingForMs += BEAT_MS;
      if (this.loadingForMs > LOAD_ALLOWANCE_MS) this.replace();
      return;
    }
    const silentForMs = this.page.client.silentForMs();
    if (silentForMs > REPLACE_AFTER_MS) this.replace();
    else if (silentForMs > COVER_AFTER_MS && performance.now() - this.connectedAt > FIRST_DRAW_MS)
      this.cover.show();
    else this.cover.hide();
  }

  /** Electron's own way asks the process to crash, which a suspended one never does. */
  private replace(): void {
    logEntry('page', `${this.options.label} ${this.page ? 'has hung' : 'has not started'}`);
    this.loadingForMs = 0;
    const pid = this.window.webContents.getOSProcessId();
    if (pid > 0) process.kill(pid, 'SIGKILL');
    else this.load();
  }
}
