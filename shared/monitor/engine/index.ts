import { clearFaultHistory, laneChecksTopic, powerplantTopic } from '../../ipc/engine';
import type { MonitorDefinition } from '../monitor';
import { Engine } from './engine';
import { FaultHistory } from './fault-history';
import { Survey } from './profile';
import { ENGINE_SIGNALS } from './signals';

export const engineMonitor: MonitorDefinition = {
  signals: ENGINE_SIGNALS,
  actions: [clearFaultHistory],
  create(context) {
    const survey = new Survey(context.config.engines, context.board);
    const history = new FaultHistory(context);
    let engines: Engine[] = [];

    const refit = (): void => {
      const powerplant = survey.update();
      if (!powerplant) return;
      engines = powerplant.engines.map(
        (profile) => new Engine(context, profile, powerplant.engines.length > 1),
      );
      context.publish(powerplantTopic, powerplant);
    };
    const publishChecks = (): void =>
      context.publish(
        laneChecksTopic,
        engines.flatMap(({ laneCheck }) => laneCheck.results),
      );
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
