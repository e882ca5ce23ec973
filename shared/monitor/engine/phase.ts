import { LANES } from '../../protocols/rotax/index';
import { degraded, hasValue, ok } from '../../signals/reading';
import { hasLasted, observe, persistence, restartCount, type Persistence } from '../alerts/persistence';
import type { Board } from '../board';
import { STEP_MS, type MonitorContext } from '../monitor';
import { Aloft } from './aloft';
import { FIRING_RPM, type Evidence } from './evidence';
import type { Lanes } from './lanes';
import { takeoffRpmOf } from './limits';
import { isUnderWay, PHASE_NAMES, PHASES, type PhaseName } from './phases';
import type { PistonSpec } from './messages';
import type { SetSignal } from './values';

const TURNING_RPM = 50;
/** Oil pressure needs 2 to 3 s after the engine fires. */
const START_MS = 4000;
/** An ECU that falls silent on the ground at no more than this was switched off: it never reports 0 rpm. */
const SHUTDOWN_RPM = 3000;
/** An aircraft that has stood this long with no engine data is not burning fuel unseen. */
const PARKED_MS = 300_000;
/** How long the other sensors must say that it runs, to be believed without a tachometer. A starter also pumps oil and fuel. */
const PROOF_MS = { inFlight: 1000, onGround: START_MS, cranking: 15_000 };
/** How long they must say that it has stopped. */
const STOP_PROOF_MS = 1000;
/** When a run begins in flight, every device is given this long to be heard. */
const FIRST_WORD_MS = 3000;
/** A motor glider's pilot idles the engine for longer than this before stopping it. */
const COOLING_MS = 10_000;

/** The time at continuous rpm or less after which take-off rpm may be used afresh. */
const TAKEOFF_REST_MS = 60_000;

interface Memory {
  phase: PhaseName;
  inPhaseMs: number;
  lastRpm: number;
  stoppedInFlight: boolean;
  takeoffMs: number;
  restMs: number;
}

interface Proofs {
  readonly running: Persistence;
  readonly stopped: Persistence;
  /** When it was last above taxiing power. */
  poweredAt: number | null;
  hadRpm: boolean;
  /** When it was last running. */
  ranAt: number | null;
}

/** Follows an engine from start to shutdown, and times its use of take-off rpm. */
export class Phase {
  readonly aloft: Aloft;
  private readonly proofs: Proofs;
  private readonly board: Board;
  private readonly memory: Memory;
  private readonly signals: Readonly<
    Record<'rpm' | 'running' | 'phase' | 'inFlight' | 'workingHard' | 'takeoffLeft', string>
  >;

  constructor(
    context: MonitorContext,
    private readonly spec: PistonSpec,
    private readonly lanes: Lanes,
    private readonly evidence: Evidence,
  ) {
    const prefix = `engine${spec.engine}`;
    this.board = context.board;
    this.aloft = new Aloft(context, spec, lanes.ecu);
    this.proofs = context.state<Proofs>(`${prefix}.proofs`, {
      running: persistence(),
      stopped: persistence(),
      poweredAt: null,
      hadRpm: true,
      ranAt: null,
    });
    this.signals = {
      rpm: `${prefix}.rpm`,
      running: `${prefix}.running`,
      phase: `${prefix}.phase`,
      inFlight: `${prefix}.inFlight`,
      workingHard: `${prefix}.workingHard`,
      takeoffLeft: `${prefix}.takeoffLeft`,
    };
    this.memory = context.state<Memory>(`${prefix}.phase`, {
      phase: 'unknown',
      inPhaseMs: 0,
      lastRpm: 0,
      stoppedInFlight: false,
      takeoffMs: 0,
      restMs: 0,
    });
  }

  get name(): PhaseName {
    return this.memory.phase;
  }

  get rpm(): number | null {
    return this.board.get(this.signals.rpm).value;
  }

  get stoppedInFlight(): boolean {
    return this.memory.stoppedInFlight;
  }

  /** Running, or last seen running. */
  get underWay(): boolean {
    return isUnderWay(this.name);
  }

  get inFlight(): boolean {
    return this.aloft.inFlight;
  }

  /** In a motor glider, an engine that has been idling may be stopped on purpose. */
  get mayBeSwitchedOff(): boolean {
    return this.spec.motorGlider && this.board.now - (this.proofs.poweredAt ?? -Infinity) > COOLING_MS;
  }

  resolve(set: SetSignal): void {
    const { signals, memory, rpm } = this;
    const turning = rpm !== null && rpm >= TURNING_RPM;
    if (turning || memory.phase === 'running') set(signals.running, ok(1, 'Running'));
    else if (rpm !== null || memory.phase === 'stopped') set(signals.running, ok(0, 'Stopped'));
    else if (memory.phase !== 'unknown') set(signals.running, degraded(1, 'Taken as running'));
    set(signals.phase, ok(PHASE_NAMES.indexOf(memory.phase), PHASES[memory.phase]));
    set(signals.inFlight, ok(Number(this.inFlight)));
    set(signals.workingHard, ok(Number(this.evidence.isWorkingHard)));

    const { takeoffTime } = this.spec.limits;
    if (takeoffTime !== undefined && memory.takeoffMs > 0 && rpm !== null)
      set(signals.takeoffLeft, ok(Math.max(0, Math.ceil(takeoffTime - memory.takeoffMs / 1000))));
  }

  step(): void {
    const { memory, proofs, evidence, board } = this;
    const rpm = board.get(this.signals.rpm);
    observe(proofs.running, memory.phase !== 'running' && evidence.outweighsTachometers);
    observe(proofs.stopped, this.seemsStopped());
    // A proof is of the present spell alone.
    for (const proof of [proofs.running, proofs.stopped])
      if (proof.falseMs > STOP_PROOF_MS) restartCount(proof);

    const phase = hasValue(rpm) ? this.withRpm(rpm.value) : this.withoutRpm();
    memory.stoppedInFlight =
      this.inFlight && phase !== 'running' && (memory.stoppedInFlight || this.hasQuit(phase));
    memory.inPhaseMs = phase === memory.phase ? memory.inPhaseMs + STEP_MS : 0;
    memory.phase = phase;
    this.aloft.step(phase === 'running' && !evidence.hasLostPower(this.inFlight));
    if (this.aloft.isAbove('aboveTaxi')) proofs.poweredAt = board.now;
    if (phase === 'running') proofs.ranAt = board.now;
    proofs.hadRpm = hasValue(rpm);
    if (!hasValue(rpm)) return;
    memory.lastRpm = rpm.value;
    this.timeTakeoff(rpm.value);
  }

  private hasQuit(next: PhaseName): boolean {
    if (next !== 'stopped' || this.mayBeSwitchedOff) return false;
    return this.underWay || this.memory.inPhaseMs >= FIRST_WORD_MS;
  }

  /** By the other sensors alone. In flight, no oil pressure by itself is an emergency and not a stop. */
  private seemsStopped(): boolean {
    const { running, stopped } = this.evidence.tally;
    return running === 0 && stopped > (this.inFlight ? 1 : 0);
  }

  private isProvedRunning(rpm: number): boolean {
    const onGround = rpm >= TURNING_RPM ? PROOF_MS.cranking : PROOF_MS.onGround;
    return hasLasted(this.proofs.running, this.inFlight ? PROOF_MS.inFlight : onGround);
  }

  private withRpm(rpm: number): PhaseName {
    const { phase, inPhaseMs } = this.memory;
    // No engine stops and starts again this fast, so the pressures need no time to build.
    if (rpm >= FIRING_RPM && this.board.now - (this.proofs.ranAt ?? -Infinity) <= STOP_PROOF_MS)
      return 'running';
    if (rpm >= FIRING_RPM)
      return phase === 'stopped' || (phase === 'starting' && inPhaseMs < START_MS) ? 'starting' : 'running';
    if (!this.evidence.outweighsTachometers) return 'stopped';
    if (phase === 'starting') return inPhaseMs < START_MS ? phase : 'running';
    return this.underWay || this.isProvedRunning(rpm) ? 'running' : 'stopped';
  }

  private withoutRpm(): PhaseName {
    const { phase, inPhaseMs } = this.memory;
    const { running, stopped } = this.evidence.tally;
    if (this.isProvedRunning(0)) return 'running';
    if (phase === 'unknown' || phase === 'stopped') return this.mustBeRunning() ? 'lost' : phase;
    if (hasLasted(this.proofs.stopped, STOP_PROOF_MS)) return 'stopped';
    if (phase === 'lost') {
      if (running > 0) return 'running';
      return this.board.get('flight.airborne').value === 0 && !this.inFlight && inPhaseMs >= PARKED_MS
        ? 'stopped'
        : 'lost';
    }
    if (this.proofs.hadRpm && this.looksSwitchedOff()) return 'stopped';
    if (running + stopped === 0) return 'lost';
    return phase === 'starting' && inPhaseMs < START_MS ? phase : 'running';
  }

  private looksSwitchedOff(): boolean {
    const { spec, lanes, memory } = this;
    const isSilent = spec.ecu && LANES.every((lane) => ['silent', 'unheard'].includes(lanes.state(lane)));
    return isSilent && memory.lastRpm <= SHUTDOWN_RPM && (!this.inFlight || this.mayBeSwitchedOff);
  }

  /** The aircraft flies, and nothing says that this engine is not what keeps it up. */
  private mustBeRunning(): boolean {
    const { spec, memory } = this;
    if (!this.inFlight || spec.motorGlider || memory.stoppedInFlight || this.seemsStopped()) return false;
    return memory.phase === 'stopped' || (spec.expected && memory.inPhaseMs >= FIRST_WORD_MS);
  }

  private timeTakeoff(rpm: number): void {
    const { memory } = this;
    const high = rpm > takeoffRpmOf(this.spec.limits);
    memory.restMs = high ? 0 : Math.min(memory.restMs + STEP_MS, TAKEOFF_REST_MS);
    if (high) memory.takeoffMs += STEP_MS;
    else if (memory.restMs === TAKEOFF_REST_MS) memory.takeoffMs = 0;
  }
}
