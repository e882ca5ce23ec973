import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '#shared/errors';
import {
  armTurbine,
  holdStart,
  idleTurbine,
  pauseProfile,
  stopTurbine,
  takeOverTurbine,
  throttleTurbine,
  turbineControlTopic,
  withdrawStop,
} from '#shared/ipc/turbine';
import type { EngineId } from '#shared/monitor/turbine/options';
import type { RunningService, ServiceContext } from '../../../core/service';
import { BenchProfiles } from '../bench-profiles/bench-profiles';
import { raiseAlerts } from './alerts';
import type { Controller } from './controller';
import { BY_EXIT } from './ending';
import { Fleet } from './fleet';
import { handleMaintenance } from './maintenance';
import { Memory, noteFile } from './memory';
import { handleSettings } from './settings';

const TICK_MS = 50;
/** After this, the ECU's COM timeout is the better hope, and our packets would only hold it off. */
const EXIT_WAIT_MS = 3000;

export function turbineControl(context: ServiceContext, store = noteFile(context)): RunningService {
  const memory = new Memory(store);
  const fleet = new Fleet(context, memory);
  const profiles = new BenchProfiles(context, (id) => fleet.get(id).host.spec());

  /** The controller of an engine that is about to be started or taken over. */
  function toBegin(id: EngineId): Controller {
    const engine = fleet.toBegin(id);
    engine.requireNoMaintenance();
    engine.notice = null;
    return engine.controller;
  }

  context.onInput((input) => fleet.feed(input));
  context.every(TICK_MS, () => {
    fleet.tick();
    const statuses = fleet.engines.map((engine) => {
      const status = engine.status();
      raiseAlerts(context, engine, status);
      return status;
    });
    context.publish(turbineControlTopic, statuses);
  });
  context.reportActivity(() => {
    const engine = fleet.engines.find(({ active }) => active);
    return engine && `${engine.host.spec().name} may be running`;
  });

  context.handle(stopTurbine, ({ engine }) => {
    if (!context.config().allowControl)
      throw new Refusal('Control is off, so no stop can be sent from here.');
    if (engine) fleet.get(engine).stop();
    const wentNowhere = !engine && !fleet.stopAll();
    fleet.remember();
    if (wentNowhere) throw new Refusal('No JetCat link is up, so the stop has not gone out.');
  });
  context.handle(withdrawStop, ({ engine }) => {
    fleet.toBegin(engine).controller.withdrawStop();
    fleet.remember();
  });
  context.handle(armTurbine, ({ engine }, client) => toBegin(engine).arm(client));
  context.handle(holdStart, ({ engine, heldMs, profile }, client) =>
    toBegin(engine).holdStart(client, heldMs, profile === undefined ? undefined : profiles.get(profile)),
  );
  context.handle(takeOverTurbine, ({ engine }, client) => toBegin(engine).takeOver(client));
  context.handle(throttleTurbine, ({ engine, demand }, client) =>
    fleet.get(engine).controller.runOf(client).setDemand(demand),
  );
  context.handle(idleTurbine, ({ engine }, client) => fleet.get(engine).controller.idle(client));
  context.handle(pauseProfile, ({ engine, paused }, client) =>
    fleet.get(engine).controller.runOf(client).pauseProfile(paused),
  );
  handleSettings(context, fleet);
  handleMaintenance(context, fleet);

  return {
    async close() {
      fleet.closing = true;
      for (const engine of fleet.engines) {
        engine.tester.end();
        if (engine.regulator.setting) engine.regulator.turnOff();
        if (engine.controller.guard?.failSafe === 'stop') engine.stop(BY_EXIT);
      }
      const isBusy = (): boolean =>
        fleet.engines.some(({ controller, tester }) => controller.modeName === 'stopping' || tester.test);
      const deadline = context.now() + EXIT_WAIT_MS;
      while (isBusy() && context.now() < deadline) await sleep(TICK_MS);
      fleet.remember();
      await memory.written;
    },
  };
}
