import { LANE_LETTER, LANES, OTHER_LANE, type Lane } from '../../protocols/rotax/index';
import { STEP_MS, type MonitorContext } from '../monitor';
import { FIRING_RPM } from './evidence';
import type { LaneCheckResult } from './messages';
import type { EngineRule, EngineView } from './rules';

const steps = (ms: number): number => ms / STEP_MS;

const BASELINE_STEPS = steps(1500);
const MEAN_STEPS = steps(1000);
/** At less than this the pilot is shutting down, one lane after the other. */
const RUN_UP_RPM = 2200;
/** Older words are from before a shutdown. */
const NOTICED_WITHIN_MS = 4000;
const THROTTLE_MOVED_PERCENT = 5;

interface Check {
  readonly lane: Lane;
  readonly beforeRpm: number;
  readonly throttle: number | null;
  /** The last second of rpm on one lane. */
  recent: number[];
  changeRpm: number;
  /** Once the lane is back, the throttle position takes a moment to come. */
  backForSteps: number;
}

interface Sample {
  readonly at: number;
  readonly rpm: number;
  readonly throttle: number | null;
}

interface Memory {
  /** A lane is known to be off only some time after it went, but its own last words are from before that. */
  readonly lastWords: Record<Lane, Sample[]>;
  check: Check | null;
  readonly results: Partial<Record<Lane, LaneCheckResult>>;
}

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

export function describeLaneCheck({ lane, beforeRpm, changeRpm, verdict }: LaneCheckResult): string {
  const change = `${changeRpm > 0 ? '+' : ''}${changeRpm} rpm from ${beforeRpm}`;
  const words = { pass: 'pass', fail: 'FAIL', void: 'throttle moved, repeat' };
  return `Lane ${LANE_LETTER[lane]} off: ${change}, ${words[verdict]}`;
}

/** Notices the run-up check, in which the pilot switches off each lane in turn, and measures what rpm does. */
export class LaneCheck {
  private readonly memory: Memory;
  private readonly throttleSignal: string;

  constructor(
    private readonly context: MonitorContext,
    private readonly view: EngineView,
  ) {
    const prefix = `engine${view.spec.engine}`;
    this.throttleSignal = `${prefix}.throttle`;
    this.memory = context.state<Memory>(`${prefix}.laneCheck`, {
      lastWords: { a: [], b: [] },
      check: null,
      results: {},
    });
  }

  get results(): LaneCheckResult[] {
    return LANES.map((lane) => this.memory.results[lane]).filter((result) => result !== undefined);
  }

  /** The change so far, while a lane is off. */
  get changeRpm(): number | undefined {
    return this.memory.check?.changeRpm;
  }

  alerts(): EngineRule[] {
    return LANES.map((lane) => ({
      id: `${lane}.checkFailed`,
      text: `LANE ${LANE_LETTER[lane]} OFF CHECK FAILED`,
      history: `Lane check failed with Lane ${LANE_LETTER[lane]} off`,
      level: 'caution',
      during: 'powered',
      when: () => this.memory.results[lane]?.verdict === 'fail',
    }));
  }

  step(): void {
    const { memory } = this;
    const { lanes, phase } = this.view;
    if (memory.check) return this.follow(memory.check);

    for (const lane of LANES) {
      const state = lanes.state(lane);
      if (state === 'on') this.remember(lane);
      if (state !== 'off') continue;
      if (!phase.inFlight) this.begin(lane);
      memory.lastWords[lane] = [];
    }
  }

  private remember(lane: Lane): void {
    const { ecu } = this.view.lanes;
    const samples = this.memory.lastWords[lane];
    const at = this.context.board.source(ecu.signals[lane].rpm)?.at;
    const rpm = ecu.value(lane, 'rpm').value;
    if (rpm === null || at === undefined || at === samples.at(-1)?.at) return;
    if (samples.push({ at, rpm, throttle: this.throttle() }) > BASELINE_STEPS) samples.shift();
  }

  private begin(lane: Lane): void {
    const samples = this.memory.lastWords[lane];
    const last = samples.at(-1);
    if (!last || this.context.board.now - last.at > NOTICED_WITHIN_MS) return;
    const beforeRpm = mean(samples.map(({ rpm }) => rpm));
    if (beforeRpm < RUN_UP_RPM) return;
    this.memory.check = {
      lane,
      beforeRpm,
      throttle: last.throttle,
      recent: [],
      changeRpm: 0,
      backForSteps: 0,
    };
  }

  private follow(check: Check): void {
    const { lanes, phase } = this.view;
    const rpm = lanes.ecu.value(OTHER_LANE[check.lane], 'rpm').value;
    if (rpm === null || phase.inFlight) {
      this.memory.check = null;
    } else if (rpm < FIRING_RPM) {
      check.changeRpm = rpm - check.beforeRpm;
      this.finish(check, false);
    } else if (lanes.state(check.lane) === 'off') {
      check.recent = [...check.recent, rpm].slice(-MEAN_STEPS);
      const change = mean(check.recent) - check.beforeRpm;
      if (Math.abs(change) > Math.abs(check.changeRpm)) check.changeRpm = change;
    } else if (++check.backForSteps > 2) {
      const moved = Math.abs((this.throttle() ?? NaN) - (check.throttle ?? NaN)) > THROTTLE_MOVED_PERCENT;
      this.finish(check, moved);
    }
  }

  private finish(check: Check, throttleMoved: boolean): void {
    const { engine, limits } = this.view.spec;
    const changeRpm = Math.round(check.changeRpm / 10) * 10 + 0;
    const within = Math.abs(changeRpm) <= (limits.laneCheckChange ?? Infinity);
    const verdict = throttleMoved ? 'void' : within ? 'pass' : 'fail';
    const beforeRpm = Math.round(check.beforeRpm / 10) * 10;
    const result = {
      engine,
      lane: check.lane,
      beforeRpm,
      changeRpm,
      verdict,
      passed: verdict === 'pass',
    } as const;

    this.memory.check = null;
    // A spoilt repeat does not wipe out a failure.
    if (!throttleMoved || this.memory.results[check.lane]?.verdict !== 'fail')
      this.memory.results[check.lane] = result;
    this.context.log({
      kind: 'laneCheck',
      text: `Engine ${engine}, ${describeLaneCheck(result)}`,
      data: result,
    });
  }

  private throttle(): number | null {
    return this.context.board.get(this.throttleSignal).value;
  }
}
