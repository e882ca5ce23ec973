import { BrowserWindow } from 'electron';
import { SANDBOXED } from './sandbox';

/** A hung page cannot cross out its own numbers, so an empty black window is drawn over them. */
export class Cover {
  private cover: BrowserWindow | undefined;

  constructor(private readonly window: BrowserWindow) {}

  show(): void {
    if (this.cover || !this.window.isVisible() || this.window.isMinimized()) return;
    this.cover = new BrowserWindow({
      ...this.window.getContentBounds(),
      parent: this.window,
      title: 'Crosscheck is not responding',
      show: false,
      frame: false,
      roundedCorners: false,
      hasShadow: false,
      focusable: false,
      skipTaskbar: true,
      backgroundColor: '#000000',
      webPreferences: SANDBOXED,
    });
    this.cover.setIgnoreMouseEvents(true);
    this.cover.showInactive();
  }

  hide(): void {
    if (this.cover?.isDestroyed() === false) this.cover.destroy();
    this.cover = undefined;
  }
}
