import { engineRole } from '../../signals/engine-roles';
import { ok } from '../../signals/reading';
import type { MonitorContext } from '../monitor';
import type { Roles } from '../roles';
import { Ecu } from './ecu';
import type { Evidence } from './evidence';
import { faultAlerts } from './fault-alerts';
import type { Fault } from './fault-history';
import { HourMeter } from './hours';
import { laneAlerts } from './lane-alerts';
import { LaneCheck } from './lane-check';
import { laneSources, messageFor } from './lane-sources';
import { Lanes } from './lanes';
import { limitAlerts } from './limit-alerts';
import type { PistonSpec } from './messages';
import { OilPressure } from './oil-pressure';
import type { EngineSections } from './options';
import { Phase } from './phase';
import { bindRule, type DormantRules, type EngineRule, type EngineView } from './rules';
import { missingValueAlerts, silenceAlerts } from './source-alerts';
import { statusResolver } from './status';
import { Values, valuesOf, type SetSignal } from './values';

/** Watches one engine. It is made again whenever another sensor turns out to be fitted. */
export class Engine implements EngineView {
  readonly faults: Fault[] = [];
  readonly roles: Roles;
  readonly lanes: Lanes;
  readonly evidence: Evidence;
  readonly phase: Phase;
  readonly laneCheck: LaneCheck;
  private readonly oilPressure: OilPressure;
  private readonly values: Values;
  private readonly hours: HourMeter;
  private readonly resolveStatus: (set: SetSignal) => void;
  private readonly dormant: Set<DormantRules>;
  private readonly woken: Record<string, true>;

  constructor(
    private readonly context: MonitorContext<EngineSections>,
    readonly spec: PistonSpec,
    private readonly twin: boolean,
  ) {
    const { engine, ecu, turbo } = spec;
    this.lanes = new Lanes(context, new Ecu(context.board, engine, turbo));
    this.roles = context.roles;
    this.oilPressure = new OilPressure(context, this.lanes.ecu);
    this.offerLanes();
    this.values = new Values(context, spec);
    this.evidence = this.values.evidence;
    this.phase = new Phase(context, spec, this.lanes, this.evidence);
    this.hours = new HourMeter(context, spec);
    this.laneCheck = new LaneCheck(context, this);
    this.resolveStatus = statusResolver(this.lanes);

    this.watch([...limitAlerts(this), ...silenceAlerts(this)]);
    if (ecu) this.watch([...laneAlerts(this), ...this.laneCheck.alerts()]);
    this.dormant = new Set([...missingValueAlerts(this), ...(ecu ? faultAlerts(this) : [])]);
    this.woken = context.state('engineRules', {});
    for (const rules of this.dormant) if (this.woken[rules.id]) this.wake(rules);
  }

  resolve(set: SetSignal): void {
    this.values.resolve(set);
    this.phase.resolve(set);
    this.hours.resolve(set);
    if (!this.spec.ecu) return;
    this.resolveStatus(set);
    const { changeRpm } = this.laneCheck;
    if (changeRpm !== undefined) set(`engine${this.spec.engine}.laneCheckChange`, ok(changeRpm));
  }

  step(): void {
    this.lanes.step();
    this.oilPressure.step();
    this.evidence.step(this.phase.underWay);
    this.phase.step();
    this.hours.step(this.phase.underWay || this.phase.name === 'starting');
    if (this.spec.ecu) this.laneCheck.step();
    for (const rules of this.dormant) if (rules.needed(this.context.board)) this.wake(rules);
  }

  private offerLanes(): void {
    const { spec, lanes, oilPressure } = this;
    for (const name of [...valuesOf(spec).map((value) => value.name), 'hours'] as const) {
      const message = spec.ecu ? messageFor(name) : undefined;
      const sources = message ? laneSources(message, this.context.board, lanes, oilPressure) : [];
      this.roles.provide(engineRole(spec.engine, name), sources);
    }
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
      if (row.history)
        this.faults.push({ engine: this.spec.engine, text: row.history, rule, when: rule.when });
    }
  }
}
