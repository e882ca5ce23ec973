import {
  askSetupChoices,
  declineFirstRun,
  editConfig,
  firstRunTopic,
  keepStandIn,
  reloadConfig,
  setupLockTopic,
  startDemo,
} from '#shared/ipc/setup';
import { demoSource } from '../../core/choose-source';
import type { Service } from '../../core/service';
import { setupChoices } from './choices';
import { handleDbcFiles } from './dbc-commands';
import { Probes } from './probes';
import { handleProfiles } from './profile-commands';
import { Settings } from './settings';

const LOCK_PERIOD_MS = 250;

/** What stands behind #/setup. */
export const setupService: Service = (context) => {
  const { source } = context;
  const probes = new Probes(context);
  const settings = new Settings(context, probes);
  handleProfiles(context, settings);
  handleDbcFiles(context, settings);

  context.handle(editConfig, async ({ edits }) => {
    const hadControl = context.config().allowControl;
    await settings.inTurn(() => settings.edit(edits));
    // Simulated devices decide as they start whether to wait for commands or to run a show.
    const config = context.config();
    if (source.mode === 'simulation' && config.allowControl !== hadControl)
      await context.restart({ ...source, config });
  });
  context.handle(reloadConfig, () => settings.inTurn(() => settings.reload()));
  context.handle(keepStandIn, () => settings.inTurn(() => settings.keepStandIn()));
  context.handle(askSetupChoices, () => setupChoices(context.config(), context.dataDir));
  context.handle(startDemo, ({ scenario }) => {
    settings.requireUnlocked();
    return context.restart(demoSource(scenario, false));
  });

  context.publish(firstRunTopic, source.mode === 'simulation' && source.firstRun === true);
  context.handle(declineFirstRun, () => context.publish(firstRunTopic, false));
  context.every(LOCK_PERIOD_MS, () => context.publish(setupLockTopic, settings.lock() ?? null));

  return { close: () => settings.inTurn(() => probes.close()) };
};
