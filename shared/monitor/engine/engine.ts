import type { EngineProfile } from '../../ipc/engine';
import { ok } from '../../signals/reading';
import type { MonitorContext } from '../monitor';
import { Ecu } from './ecu';
import { faultAlerts } from './fault-alerts';
import type { Fault } from './fault-history';
import { laneAlerts } from './lane-alerts';
import { LaneCheck } from './lane-check';
import { Lanes } from './lanes';
import { limitAlerts } from './limit-alerts';
import { Phase } from './phase';
import { bindRule, type DormantRules, type EngineRule, type EngineView } from './rules';
import { daquAlert, missingValueAlerts } from './source-alerts';
import { statusResolver } from './status';
import { Values, type SetSignal } from './values';

/** Watches one engine. It is made again whenever another sensor turns out to be fitted. */
export class Engine implements EngineView {
  readonly faults: Fault[] = [];
  readonly lanes: Lanes;
  readonly phase: Phase;
  readonly laneCheck: LaneCheck;
  private readonly values: Values;
  private readonly resolveStatus: (set: SetSignal) => void;
  private readonly dormant: Set<DormantRules>;
  private readonly woken: Record<string, true>;

  constructor(
    private readonly context: MonitorContext,
    readonly profile: EngineProfile,
    private readonly twin: boolean,
  ) {
    const { engine, ecu, turbo } = profile;
    this.lanes = new Lanes(context, new Ecu((signal) => context.board.get(signal), engine, turbo));
    this.values = new Values(context, profile, this.lanes);
    this.phase = new Phase(context, profile, this.lanes);
    this.laneCheck = new LaneCheck(context, this);
    this.resolveStatus = statusResolver(this.lanes);

    this.watch([...limitAlerts(this), daquAlert(this)]);
    if (ecu) this.watch([...laneAlerts(this), ...this.laneCheck.alerts()]);
    this.dormant = new Set([...missingValueAlerts(this), ...(ecu ? faultAlerts(this) : [])]);
    this.woken = context.state('engineRules', {});
    for (const rules of this.dormant) if (this.woken[rules.id]) this.wake(rules);
  }

  resolve(set: SetSignal): void {
    this.values.resolve(set);
    this.phase.resolve(set);
    if (!this.profile.ecu) return;
    this.resolveStatus(set);
    const { changeRpm } = this.laneCheck;
    if (changeRpm !== undefined) set(`engine${this.profile.engine}.laneCheckChange`, ok(changeRpm));
  }

  step(): void {
    this.lanes.step();
    this.values.step();
    this.phase.step();
    if (this.profile.ecu) this.laneCheck.step();
    for (const rules of this.dormant) if (rules.needed(this.context.board)) this.wake(rules);
  }

  private wake(rules: DormantRules): void {
    this.dormant.delete(rules);
    this.woken[rules.id] = true;
    this.watch(rules.rules());
  }

  private watch(rows: readonly EngineRule[]): void {
    for (const row of rows) {
      const rule = bindRule(row, this, this.twin);
      this.context.addAlerts([rule]);
      if (row.history) this.faults.push({ engine: this.profile.engine, text: row.history, rule });
    }
  }
}
