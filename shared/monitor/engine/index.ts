import { clearFaultHistory, laneChecksTopic, powerplantTopic, type EngineProfile } from '../../ipc/engine';
import { LANES } from '../../protocols/rotax/index';
import { ok } from '../../signals/reading';
import type { MonitorContext, MonitorDefinition } from '../monitor';
import { Ecu, WORD_KINDS } from './ecu';
import { FaultHistory, type Fault } from './fault-history';
import { laneAlerts } from './lane-alerts';
import { LaneCheck } from './lane-check';
import { Lanes } from './lanes';
import { limitAlerts } from './limit-alerts';
import { Phase } from './phase';
import { Survey } from './profile';
import { bindRule } from './rules';
import { ENGINE_SIGNALS } from './signals';
import { sourceAlerts } from './source-alerts';
import { resolveStatus } from './status';
import { Values, type SetSignal } from './values';

/** Watches one engine. It is made again whenever another sensor turns out to be fitted. */
class Engine {
  readonly faults: Fault[] = [];
  readonly laneCheck: LaneCheck;
  private readonly lanes: Lanes;
  private readonly values: Values;
  private readonly phase: Phase;

  constructor(
    context: MonitorContext,
    private readonly profile: EngineProfile,
    twin: boolean,
  ) {
    const { engine, turbo } = profile;
    this.lanes = new Lanes(context, new Ecu((signal) => context.board.get(signal), engine, turbo));
    this.values = new Values(context, profile, this.lanes);
    this.phase = new Phase(context, profile, this.lanes);
    const view = { profile, lanes: this.lanes, phase: this.phase };
    this.laneCheck = new LaneCheck(context, view);

    const ecuRules = profile.ecu ? [...laneAlerts(view), ...this.laneCheck.alerts()] : [];
    for (const row of [...limitAlerts(view), ...sourceAlerts(view), ...ecuRules]) {
      const rule = bindRule(row, view, twin);
      context.addAlerts([rule]);
      if (row.history) this.faults.push({ engine, text: row.history, rule });
    }
  }

  resolve(set: SetSignal): void {
    this.values.resolve(set);
    this.phase.resolve(set);
    if (!this.profile.ecu) return;
    const prefix = `engine${this.profile.engine}`;
    resolveStatus(this.lanes, set);
    for (const lane of LANES)
      for (const kind of WORD_KINDS) set(`${prefix}.${lane}.${kind}Status`, this.lanes.ecu.word(lane, kind));
    const { changeRpm } = this.laneCheck;
    if (changeRpm !== undefined) set(`${prefix}.laneCheckChange`, ok(changeRpm));
  }

  step(): void {
    this.lanes.step();
    this.values.step();
    this.phase.step();
    if (this.profile.ecu) this.laneCheck.step();
  }
}

export const engineMonitor: MonitorDefinition = {
  signals: ENGINE_SIGNALS,
  actions: [clearFaultHistory],
  create(context) {
    const survey = new Survey(context.config.engines, context.board);
    const history = new FaultHistory(context);
    let engines: Engine[] = [];
    let faults: Fault[] = [];

    const refit = (): void => {
      const powerplant = survey.update();
      if (!powerplant) return;
      engines = powerplant.engines.map((profile) => new Engine(context, profile, powerplant.engines.length > 1));
      faults = engines.flatMap((engine) => engine.faults);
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
        for (const engine of engines) engine.step();
        history.step(faults);
        publishChecks();
      },
    };
  },
};
