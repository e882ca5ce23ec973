import { join } from 'node:path';
import { app, Menu, powerSaveBlocker, screen, type Input } from 'electron';
import { InputError } from '#shared/errors';
import { desktopTopic, quit, renewSecondScreen } from '#shared/ipc/display';
import { chooseSource } from '../core/choose-source';
import { startCore } from '../app/start-core';
import { catchSignals, guardProcess } from '../core/lifecycle';
import type { Launch } from '../core/source';
import { logEntry } from '../field-log/field-log';
import { startToolsWith } from '../runs/report/tool';
import { exitApp } from './exit';
import { confinePages, declareAppScheme } from './sandbox';
import { SecondScreen } from './second-screen';
import { setChromiumSwitches } from './switches';
import { startUtilityProcess } from './tool-process';
import { Windows } from './windows';

const isQuitKey = ({ type, control, shift, key }: Input): boolean =>
  type === 'keyDown' && control && shift && key.toLowerCase() === 'q';

export async function runDesktop(launch: Launch): Promise<void> {
  app.setPath('userData', join(launch.dataDir, 'window'));
  setChromiumSwitches();
  declareAppScheme();
  startToolsWith(startUtilityProcess);
  // macOS routes copy, paste and quit through its menu bar.
  if (launch.kiosk || process.platform !== 'darwin') Menu.setApplicationMenu(null);
  if (launch.kiosk && !app.requestSingleInstanceLock()) {
    throw new InputError(`a kiosk is already running from ${launch.dataDir}`);
  }

  const source = chooseSource(launch);
  if (launch.replay !== undefined)
    await (await import('../runs/replay/check')).checkReplay(launch, source.config);

  // The links and the recorder start now, while Chromium is still getting ready.
  const core = startCore(launch, source);
  const shutDown = (): void => void core.close().finally(() => exitApp(0));
  const shutDownInstead = (event: { preventDefault(): void }): void => {
    event.preventDefault();
    shutDown();
  };
  guardProcess(shutDown);
  app.on('before-quit', shutDownInstead);
  app.on('child-process-gone', (_, { type, reason }) => {
    if (type === 'GPU') logEntry('main', `The graphics process has gone: ${reason}`);
  });
  core.router.handle(quit, shutDown);

  await app.whenReady();
  // Chromium has now put in its own handlers, under which a second signal kills at once, with an engine still running.
  catchSignals(shutDown);
  confinePages();
  powerSaveBlocker.start('prevent-display-sleep');

  const windows = new Windows(core);
  const { window } = windows.main;
  window.on('close', (event) => (launch.kiosk ? event.preventDefault() : shutDownInstead(event)));
  window.webContents.on('before-input-event', (event, input) => isQuitKey(input) && shutDownInstead(event));
  app.on('second-instance', () => window.focus());

  const secondScreen = new SecondScreen(core, () => publish());
  core.router.handle(renewSecondScreen, () => secondScreen.renew());
  const publish = (): void => {
    const { rotation } = core.config.display;
    core.screens.publish(desktopTopic, { kiosk: launch.kiosk, rotation, secondScreen: secondScreen.status });
  };
  const applyDisplay = (): void => {
    publish();
    windows.showSecond(core.config.display.secondWindow);
    void secondScreen.apply(core.config.display.secondScreen).then(publish);
  };
  core.configChanges.add(applyDisplay);
  screen.on('display-added', applyDisplay);
  applyDisplay();
}
