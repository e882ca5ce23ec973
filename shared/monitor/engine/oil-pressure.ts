import type { Lane } from '../../protocols/rotax/index';
import { engineRole, type EngineRole } from '../../signals/engine-roles';
import { degraded, hasValue, type Reading } from '../../signals/reading';
import type { Board } from '../board';
import { STANDARD_PRESSURE } from '../flight/atmosphere';
import type { MonitorContext } from '../monitor';
import type { Roles } from '../roles';
import { THINNEST_AIR, type Ecu } from './ecu';

/**
 * With no valid ambient pressure, the ECU sends absolute pressure in the compensated message and does not
 * say so. That reads about 1 bar high, which is enough to hide a failing oil supply.
 */
export class OilPressure {
  private readonly board: Board;
  private readonly roles: Roles;
  private readonly ambientRole: EngineRole;
  private readonly last: { ambient: number };

  constructor(
    context: MonitorContext,
    private readonly ecu: Ecu,
  ) {
    this.board = context.board;
    this.roles = context.roles;
    this.ambientRole = engineRole(ecu.engine, 'ambientPressure');
    // With no better figure than sea level's, the oil pressure errs on the low side.
    this.last = context.state(`engine${ecu.engine}.ambient`, { ambient: STANDARD_PRESSURE });
  }

  step(): void {
    this.last.ambient = this.ambient();
  }

  /** Gauge pressure, from what one lane sends. */
  from(lane: Lane): Reading {
    const compensated = this.ecu.value(lane, 'oilPressure');
    if (hasValue(compensated))
      return (this.ecu.isOilAbsolute(lane) ?? this.lacksAmbient(lane))
        ? this.corrected(compensated.value)
        : compensated;
    const absolute = this.ecu.value(lane, 'oilPressureAbsolute');
    return hasValue(absolute) ? this.corrected(absolute.value) : compensated;
  }

  private lacksAmbient(lane: Lane): boolean {
    const { status } = this.ecu.value(lane, 'ambientPressure');
    const everSent = this.board.source(this.ecu.signals[lane].ambientPressure) !== undefined;
    return status === 'fault' || (status === 'unavailable' && everSent);
  }

  private corrected(absolute: number): Reading {
    return degraded(Math.max(0, absolute - this.ambient()), 'Corrected from absolute pressure');
  }

  private ambient(): number {
    const { ecu, roles } = this;
    return (
      believable(ecu.value('a', 'ambientPressure')) ??
      believable(ecu.value('b', 'ambientPressure')) ??
      believable(roles.get('staticPressure')) ??
      believable(roles.get(this.ambientRole)) ??
      this.last.ambient
    );
  }
}

/** A failing sensor can send nonsense for up to a second before its flag follows. */
function believable({ value }: Reading): number | undefined {
  return value !== null && value > THINNEST_AIR && value < 1200 ? value : undefined;
}
