import type { BenchProfileProgress } from '#shared/ipc/turbine';
import { previewOf, type BenchProfile, type Step } from '../bench-profiles/profile';
import { commandText } from './command-text';
import { BEAT_MS, type EngineHost } from './host';
import { LimitWatch } from './limits';
import type { Observer } from './observer';
import type { Throttle } from './throttle';

export type BenchProfileOutcome = 'running' | 'finished' | 'stop' | 'unstable';

function stepText(step: Step): string {
  switch (step.do) {
    case 'ramp':
      return `Ramp: ${commandText(step.to)}`;
    case 'hold':
      return step.untilStable ? 'Hold until stable' : `Hold ${step.ms / 1000} s`;
    case 'mark':
      return step.label;
    case 'start':
      return 'Start';
    case 'stop':
      return 'Stop';
  }
}

/** Walks a profile's steps. It counts beats, not the clock, so a pause or a stall in main skips nothing. */
export class BenchProfileRun {
  paused = false;
  private readonly limits: LimitWatch;
  private readonly durationS: number;
  private index = 0;
  private entered = false;
  private inStepMs = 0;
  private plannedMs = 0;
  private rampFrom = 0;
  private steady = { rpm: NaN, sinceMs: 0 };

  constructor(
    readonly profile: BenchProfile,
    private readonly host: EngineHost,
    private readonly observer: Observer,
    private readonly throttle: Throttle,
  ) {
    this.limits = new LimitWatch(observer, host);
    this.durationS = previewOf(profile).durationS;
  }

  brokenLimit(): string | undefined {
    return this.limits.check(this.profile.limits, this.host.now());
  }

  beat(): BenchProfileOutcome {
    if (this.paused || this.observer.phase !== 'running') return 'running';
    this.inStepMs += BEAT_MS;
    for (let step = this.step(); step; step = this.step()) {
      if (step.do === 'stop') return 'stop';
      if (!this.entered) this.enter(step);
      const ms = 'ms' in step ? step.ms : 0;
      if (step.do === 'ramp') {
        const done = ms > 0 ? Math.min(1, this.inStepMs / ms) : 1;
        this.throttle.aim({ ...step.to, value: this.rampFrom + (step.to.value - this.rampFrom) * done });
      }
      if (step.do === 'hold' && step.untilStable) {
        if (!this.isStable(step.untilStable)) return this.inStepMs < ms ? 'running' : 'unstable';
        this.inStepMs = ms;
      }
      if (this.inStepMs < ms) return 'running';
      this.inStepMs -= ms;
      this.plannedMs += ms;
      this.index++;
      this.entered = false;
    }
    return 'finished';
  }

  progress(): BenchProfileProgress {
    const step = this.step();
    const atS = (this.plannedMs + this.inStepMs) / 1000;
    return {
      id: this.profile.id,
      step: step ? stepText(step) : '',
      atS,
      durationS: this.durationS,
      paused: this.paused,
    };
  }

  private step(): Step | undefined {
    return this.profile.steps[this.index];
  }

  private enter(step: Step): void {
    this.entered = true;
    this.steady = { rpm: NaN, sinceMs: 0 };
    if (step.do !== 'start') this.host.log(stepText(step), step.do === 'mark' ? 'mark' : 'profileStep');
    if (step.do !== 'ramp') return;
    // From the last step's end, even if the rate limit is still on its way there.
    const { target } = this.throttle;
    this.rampFrom = target.name === step.to.name ? target.value : this.throttle.standing(step.to.name);
  }

  private isStable({ withinRpm, forMs }: { withinRpm: number; forMs: number }): boolean {
    const rpm = this.observer.value('rpm') ?? NaN;
    const arrived = this.throttle.demand.value === this.throttle.target.value;
    if (!(arrived && Math.abs(rpm - this.steady.rpm) <= withinRpm))
      this.steady = { rpm, sinceMs: this.inStepMs };
    return this.inStepMs - this.steady.sinceMs >= forMs;
  }
}
