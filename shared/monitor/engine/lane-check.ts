import type { LaneCheckResult } from '../../ipc/engine';
import { LANE_LETTER, LANES, OTHER_LANE, type Lane } from '../../protocols/rotax/index';
import { STEP_MS, type MonitorContext } from '../monitor';
import type { EngineRule, EngineView } from './rules';

const steps = (ms: number): number => ms / STEP_MS;

/** A lane is known to be off up to 2 s after it went, so the speed to compare with is from before that. */
const BASELINE_STEPS = steps(1500);
const MEAN_STEPS = steps(1000);
/** At less than this the pilot is shutting down, one lane after the other. */
const RUN_UP_RPM = 2200;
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

interface Memory {
  /** The last moments at which both lanes were sending. */
  before: { rpm: number; throttle: number | null }[];
  check: Check | null;
  results: Partial<Record<Lane, LaneCheckResult>>;
}

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

export function describeLaneCheck({ lane, beforeRpm, changeRpm, verdict }: LaneCheckResult): string {
  const change = `${changeRpm > 0 ? '+' : ''}${changeRpm} rpm from ${beforeRpm}`;
  const words = { pass: 'pass', fail: 'FAIL', void: 'throttle moved, repeat' };
  return `Lane ${LANE_LETTER[lane]} off: ${change}, ${words[verdict]}`;
}

/** Notices the run-up check, in which the pilot switches off each lane in turn, and measures what rpm does. */
export class LaneCheck {
  private readonly memory: Memory;
  private readonly prefix: string;

  constructor(
    private readonly context: MonitorContext,
    private readonly view: EngineView,
  ) {
    this.prefix = `engine${view.profile.engine}`;
    this.memory = context.state<Memory>(`${this.prefix}.laneCheck`, { before: [], check: null, results: {} });
  }

  get results(): LaneCheckResult[] {
    return LANES.flatMap((lane) => this.memory.results[lane] ?? []);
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
    if (phase.name !== 'running' || phase.inFlight) {
      memory.before = [];
      return;
    }

    const lane = LANES.find((each) => lanes.state(each) === 'off');
    if (!lane) return this.remember();
    const { before } = memory;
    memory.before = [];
    const beforeRpm = mean(before.map(({ rpm }) => rpm));
    if (!(beforeRpm >= RUN_UP_RPM)) return;
    const throttle = before.at(-1)?.throttle ?? null;
    memory.check = { lane, beforeRpm, throttle, recent: [], changeRpm: 0, backForSteps: 0 };
  }

  private remember(): void {
    const { board } = this.context;
    const { ecu } = this.view.lanes;
    const { rpm } = this.view.phase;
    // A lane that has gone keeps its last reading for a while, as the other already shows the change.
    const times = LANES.flatMap((lane) => board.source(ecu.signals[lane].rpm)?.at ?? []);
    const bothSending = times.every((at) => board.now - at <= 2 * STEP_MS);
    const meanwhileOff = LANES.some((lane) => this.view.lanes.state(lane) === 'silent');
    if (rpm === null || !bothSending || meanwhileOff) return;
    this.memory.before = [...this.memory.before, { rpm, throttle: this.throttle() }].slice(-BASELINE_STEPS);
  }

  private follow(check: Check): void {
    const { lanes, phase } = this.view;
    const rpm = lanes.ecu.value(OTHER_LANE[check.lane], 'rpm').value;
    if (rpm === null || phase.inFlight) {
      this.memory.check = null;
    } else if (phase.name === 'stopped') {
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
    const { engine, limits } = this.view.profile;
    const changeRpm = Math.round(check.changeRpm / 10) * 10 + 0;
    const within = Math.abs(changeRpm) <= (limits.laneCheckChange ?? Infinity);
    const verdict = throttleMoved ? 'void' : within ? 'pass' : 'fail';
    const beforeRpm = Math.round(check.beforeRpm / 10) * 10;
    const result = { engine, lane: check.lane, beforeRpm, changeRpm, verdict, passed: verdict === 'pass' } as const;

    this.memory.check = null;
    // A spoilt repeat does not wipe out a failure.
    if (!throttleMoved || this.memory.results[check.lane]?.verdict !== 'fail') this.memory.results[check.lane] = result;
    this.context.log({ kind: 'laneCheck', text: `Engine ${engine}, ${describeLaneCheck(result)}`, data: result });
  }

  private throttle(): number | null {
    return this.context.board.get(`${this.prefix}.throttle`).value;
  }
}
