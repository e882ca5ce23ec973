import { existsSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { app } from 'electron';

/** Enough for a whole 1920×1080 page. */
const TILE_PIXELS = '2048';

const SMALL_HEAP = '--optimize-for-size';

/** V8 would collect on more threads than a panel PC has cores, and hold up the drawing. */
const ONE_MARKER = '--concurrent-marking-max-worker-num=1';

/** Tunes Chromium for an instrument panel. It must be called before the app is ready. */
export function setChromiumSwitches(): void {
  const { commandLine } = app;
  commandLine.appendSwitch('disable-background-networking');
  commandLine.appendSwitch('disable-pinch');
  // V8 would otherwise let a page's garbage grow by 100 MB or more before collecting it.
  commandLine.appendSwitch('js-flags', `${SMALL_HEAP} ${ONE_MARKER}`);
  // Main is too far along for a switch, and a packaged app has no launcher to give it one.
  setFlagsFromString(SMALL_HEAP);
  // The page uses no network, which is not worth a process of 12 MB. Later versions have the second name.
  commandLine.appendSwitch('enable-features', 'NetworkServiceInProcess,NetworkServiceInProcess2');
  // Chromium would abort main when its GPU process keeps dying, as it does when a signal goes to the whole group.
  commandLine.appendSwitch('disable-gpu-process-crash-limit');
  // GTK draws nothing here, but would load the whole OpenGL driver into main to see what it can do: 30 MB.
  process.env.GDK_GL ??= 'disable';
  if (process.platform === 'linux' && !existsSync('/dev/dri')) drawWithoutGpu();
}

/** `disable-frame-rate-limit` would cut the latency, but can leave the window black for good after its page is replaced. */
function drawWithoutGpu(): void {
  // Chromium would spend part of each start finding out that there is none.
  app.disableHardwareAcceleration();
  app.commandLine.appendSwitch('disable-software-rasterizer');
  // A moving horizon touches every tile, and each one goes through all of the drawing again.
  for (const name of [
    'default-tile-width',
    'default-tile-height',
    'max-untiled-layer-width',
    'max-untiled-layer-height',
  ])
    app.commandLine.appendSwitch(name, TILE_PIXELS);
}
