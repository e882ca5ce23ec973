import type { MonitorDefinition } from '../monitor';
import { Engine } from './engine';
import { FaultHistory } from './fault-history';
import { clearFaultHistory, laneChecksTopic, powerplantTopic, type LaneCheckResult } from './messages';
import type { EngineSections } from './options';
import { Survey } from './survey';
import { ENGINE_SIGNALS } from './signals';

export const engineMonitor: MonitorDefinition<EngineSections> = {
  signals: ENGINE_SIGNALS,
  actions: [clearFaultHistory],
  create(context) {
    const survey = new Survey(context.config.engines, context.board, context.roles);
    const history = new FaultHistory(context);
    let engines: Engine[] = [];

    const refit = (): void => {
      const powerplant = survey.update();
      if (!powerplant) return;
      engines = powerplant.engines.map((spec) => new Engine(context, spec, powerplant.engines.length > 1));
      context.publish(powerplantTopic, powerplant);
    };
    const publishChecks = (): void => {
      const results: LaneCheckResult[] = [];
      for (const { laneCheck } of engines) results.push(...laneCheck.results);
      context.publish(laneChecksTopic, results);
    };
    refit();
    publishChecks();

    return {
      resolve(set) {
        refit();
        for (const engine of engines) engine.resolve(set);
      },
      step() {
        for (const engine of engines) {
          engine.step();
          history.step(engine.faults);
        }
        publishChecks();
      },
    };
  },
};
