import { Refusal } from '#shared/errors';
import { IDLE, type TurbineStatus } from '#shared/ipc/turbine';
import type { EngineId } from '#shared/monitor/turbine/options';
import { mayBeLit, START, stateText, STOP } from '#shared/protocols/jetcat/index';
import type { Client } from '../../../core/service';
import { checkRange, type BenchProfile } from '../bench-profiles/profile';
import type { Report } from './authority';
import { requireChannels } from './channel-limits';
import type { Transmitter } from './transmitter';
import { BY_ECU, BY_OPERATOR, bySafeguard, type Ending } from './ending';
import { EngineRun } from './engine-run';
import { comTimeoutFor, FailSafeChoice } from './fail-safe';
import type { EngineHost } from './host';
import { Interlock } from './interlock';
import type { RunNote } from './memory';
import type { Observer } from './observer';
import { StopOrder } from './stop-order';

const START_TAKES_EFFECT_MS = 3000;
/** One stray report of "off" must not end the keep-alive of an engine that runs on. */
const SURELY_OUT_MS = 500;

/**
 * ```
 * watching ── arm and hold, or take over ──► controlling ── the ECU shuts down, or follows another ──► watching
 * any ── stop, a limit or a fail-safe ──► stopping ── it is obeyed, lapses or is withdrawn ──► watching
 * ```
 * A demand is sent only while `controlling`, and a start only on the way from `watching` to there. A run that
 * a mere gap has ended stays on as the `guard` of `watching`: it keeps its limits and its fail-safe, and can only idle.
 */
type Mode =
  | { readonly name: 'watching'; readonly guard?: EngineRun }
  | { readonly name: 'controlling'; readonly run: EngineRun; readonly since: number; lit: boolean }
  | { readonly name: 'stopping'; readonly order: StopOrder };

type ControlStatus = Omit<
  TurbineStatus,
  keyof EngineId | 'spec' | 'phase' | 'active' | 'notice' | 'test' | 'regulator' | 'commands'
>;

/** The state machine that starts, runs and stops one engine. */
export class Controller {
  lastStop: Ending | undefined;
  /** Why an engine that still runs is no longer ours. */
  controlLost: string | undefined;
  private mode: Mode = { name: 'watching' };
  private readonly interlock: Interlock;
  private readonly failSafe: FailSafeChoice;
  /** We have set the ECU's COM timeout in this run of the engine, so falling silent could shut it down. */
  private timeoutSet = false;
  private outSince = Infinity;

  constructor(
    private readonly host: EngineHost,
    private readonly observer: Observer,
    private readonly transmitter: Transmitter,
  ) {
    this.interlock = new Interlock(host);
    this.failSafe = new FailSafeChoice(host, observer);
  }

  get modeName(): Mode['name'] {
    return this.mode.name;
  }

  get run(): EngineRun | undefined {
    return this.mode.name === 'controlling' ? this.mode.run : undefined;
  }

  /** The run whose limits and fail-safe apply. */
  get guard(): EngineRun | undefined {
    return this.mode.name === 'watching' ? this.mode.guard : this.run;
  }

  /** A start counts from the moment it is sent. A stop for an engine last seen off does not count. */
  get mayBeRunning(): boolean {
    const { mode } = this;
    return (
      this.observer.burning || (mode.name === 'stopping' ? mode.order.needed : mode.name === 'controlling')
    );
  }

  get keepsAlive(): boolean {
    return this.run !== undefined || (this.timeoutSet && this.mayBeRunning);
  }

  /** The run that this client operates. */
  runOf(client: Client): EngineRun {
    if (this.mode.name === 'stopping') throw new Refusal('The engine is being stopped.');
    if (!this.run) throw new Refusal('Crosscheck is not running this engine. Start it, or take it over.');
    this.run.requireOperator(client);
    return this.run;
  }

  arm(client: Client): void {
    this.requireReady(client);
    this.interlock.arm(client);
    // It goes again with the start. Sent alone here, it can be confirmed.
    if (!this.run) this.transmitter.send(comTimeoutFor(this.failSafe.wanted));
    this.host.log('Armed');
  }

  disarm(): void {
    this.interlock.disarm();
  }

  holdStart(client: Client, heldMs: number, profile?: BenchProfile): boolean {
    this.requireReady(client);
    if (this.run && !profile) throw new Refusal('The engine has already been started.');
    if (profile) {
      if (!this.run && profile.steps[0]?.do !== 'start')
        throw new Refusal('This profile has no start step. Start the engine first.');
      checkRange(profile, this.host.spec());
      requireChannels(profile.limits, this.host, this.observer);
    }
    if (!this.interlock.hold(client, heldMs, profile)) return false;
    const run = this.run ?? this.start(client);
    if (profile) run.runProfile(profile);
    return true;
  }

  takeOver(client: Client): void {
    this.observer.requireFresh();
    if (this.mode.name === 'stopping') throw new Refusal('The engine is being stopped.');
    const { phase } = this.observer;
    if (this.run) this.run.handTo(client);
    else if (phase === 'starting' || phase === 'running') {
      this.observer.requireClaimable();
      requireChannels(this.host.config().limits, this.host, this.observer);
      const standing = phase === 'running' ? this.observer.standingDemand() : IDLE;
      this.transmitter.send(comTimeoutFor(this.failSafe.wanted));
      this.control(client, true).adopt(standing);
    } else throw new Refusal('The engine is not running.');
    this.host.log(`Taken over by ${client.label}`);
  }

  /** For when another source has been given the engine, and our demands would take it back. */
  letGo(): void {
    if (this.guard) this.enter({ name: 'watching' });
  }

  /** Ends a profile at idle. In the start there is no idle to go to, so the engine is stopped. */
  idle(client: Client): void {
    const run = this.runOf(client);
    if (this.observer.phase === 'running') run.idle('it was aborted');
    else this.stop();
  }

  /** Never refused. */
  stop(why = BY_OPERATOR): void {
    const { mode, mayBeRunning: wasLit } = this;
    if (mode.name === 'stopping') mode.order.renew();
    else
      this.enter({
        name: 'stopping',
        order: new StopOrder(this.host, this.observer, this.transmitter, wasLit),
      });
    this.transmitter.send(STOP);
    if (mode.name === 'stopping' || !wasLit) return;
    this.lastStop = why;
    this.host.log(why.text);
  }

  withdrawStop(): void {
    if (this.mode.name !== 'stopping') throw new Refusal('No stop is waiting.');
    this.lastStop = undefined;
    this.transmitter.forget('stop');
    if (this.mode.order.needed) this.loseControl('a stop was sent, then withdrawn');
    else this.enter({ name: 'watching' });
    this.host.log('Stop withdrawn');
  }

  linkLost(): void {
    this.interlock.disarm();
    this.run?.holdBack();
  }

  note({ link, address }: EngineId): RunNote {
    const stop = this.mode.name === 'stopping' ? this.mode.order.note() : null;
    return { link, address, hasFlown: this.failSafe.hasFlown, stop };
  }

  /** Takes up what was known before a restart. A stop that may be for an earlier run is left to a person. */
  recall({ hasFlown, stop }: RunNote, resumesStop: boolean): void {
    this.failSafe.hasFlown = hasFlown;
    if (!stop) return;
    if (resumesStop) {
      const order = new StopOrder(this.host, this.observer, this.transmitter, true);
      order.inherited = stop;
      this.enter({ name: 'stopping', order });
      this.host.log('A stop still waits from before the restart');
    } else this.controlLost = 'a stop was not delivered before the restart. Press Stop if it is still wanted';
  }

  /** Called for each message from the ECU. */
  observe(report: Report): void {
    if (report.telemetry.state !== undefined) this.followState();
    const { run, guard } = this;
    const why = guard?.authority.lostBy(report);
    if (!mayBeLit(this.observer.phase)) return;
    if (why) this.loseControl(why);
    else if (run?.authority.gap && !run.owesIdle)
      this.loseControl(run.authority.gap, run.failSafe === 'stop' ? run : undefined);
  }

  tick(): void {
    this.failSafe.update(this.mayBeRunning);
    if (this.mode.name !== 'stopping' || !this.mode.order.lapsed) return;
    this.enter({ name: 'watching' });
    this.host.notify('The stop lapsed unanswered. The engine was last seen off.');
  }

  /** Called at 5 Hz. */
  beat(): void {
    if (this.failSafe.wanted === 'hold' && this.guard && this.controlLost) this.loseControl(this.controlLost);
    const { mode, guard } = this;
    if (mode.name === 'stopping' && !mode.order.inherited) this.transmitter.repeat(STOP);
    // That 0 turns the timeout off is inferred. Repeating it keeps the engine alive for its new operator either way.
    if (mode.name === 'watching' && !guard && this.keepsAlive) this.transmitter.repeat(comTimeoutFor('hold'));
    if (!guard) return;
    if (this.failSafe.wanted === 'hold') guard.changeToHold();
    const neverLit =
      mode.name === 'controlling' && !mode.lit && this.host.now() - mode.since > START_TAKES_EFFECT_MS;
    const ending = neverLit ? bySafeguard('the ECU did not begin the start') : guard.beat();
    if (ending) this.stop(ending);
  }

  status(): ControlStatus {
    const order = this.mode.name === 'stopping' ? this.mode.order : undefined;
    const failSafe = this.guard?.failSafe ?? this.failSafe.wanted;
    return {
      mode: this.mode.name,
      armed: this.interlock.status(),
      run: this.run?.status() ?? null,
      controlLost: this.controlLost ?? null,
      guarded: this.guard !== undefined,
      failSafe,
      failSafeDoubt: this.failSafe.doubtAbout(failSafe),
      stopPending: order?.pending() ?? null,
      stopTrouble: order?.trouble() ?? null,
      lastStop: this.lastStop?.text ?? null,
    };
  }

  private followState(): void {
    const { mode } = this;
    const { phase } = this.observer;
    if (mode.name === 'stopping') {
      if (mode.order.isDone()) this.enter({ name: 'watching' });
    } else if (mode.name === 'watching' && !mode.guard) {
      if (mayBeLit(phase)) {
        this.interlock.disarm();
        this.lastStop = undefined;
      } else this.controlLost = undefined;
    } else if (mayBeLit(phase)) {
      if (mode.name === 'controlling') mode.lit = true;
    } else if (mode.name === 'watching' || mode.lit || phase === 'stopping') {
      this.enter({ name: 'watching' });
      this.lastStop = BY_ECU;
      this.host.log(this.lastStop.text);
    }
    this.outSince = this.mayBeRunning ? Infinity : Math.min(this.outSince, this.host.now());
    if (this.host.now() - this.outSince >= SURELY_OUT_MS) this.timeoutSet = false;
  }

  private loseControl(why: string, guard?: EngineRun): void {
    this.run?.relinquish();
    this.enter({ name: 'watching', guard });
    this.controlLost = why;
    this.host.log(`Control lost: ${why}`);
    if (this.timeoutSet && !guard) this.transmitter.send(comTimeoutFor('hold'));
  }

  /** Ready for a start or, if this client already runs the engine, for a profile. */
  private requireReady(client: Client): void {
    this.observer.requireFresh();
    if (this.mode.name !== 'watching') this.runOf(client);
    requireChannels(this.host.config().limits, this.host, this.observer);
    if (this.observer.phase === (this.run ? 'running' : 'off')) return;
    throw new Refusal(
      `The ECU's state does not allow a start: ${stateText(this.observer.value('state') ?? NaN)}.`,
    );
  }

  private start(client: Client): EngineRun {
    // Idle goes first, in case the ECU has kept a demand from before.
    const sent =
      this.transmitter.sendUnlisted(comTimeoutFor(this.failSafe.wanted)) &&
      this.transmitter.sendUnlisted(IDLE) &&
      this.transmitter.send(START);
    if (!sent) throw new Refusal('The start could not be sent: the link is down.');
    this.host.log(`Start sent by ${client.label}`);
    return this.control(client, false);
  }

  private control(client: Client, lit: boolean): EngineRun {
    const run = new EngineRun(this.host, this.observer, this.transmitter, client, this.failSafe.wanted);
    this.timeoutSet ||= run.failSafe === 'stop';
    this.enter({ name: 'controlling', run, since: this.host.now(), lit });
    this.transmitter.forget('stop');
    this.lastStop = undefined;
    return run;
  }

  private enter(mode: Mode): void {
    this.mode = mode;
    this.controlLost = undefined;
    this.interlock.disarm();
    this.transmitter.forget('demand');
  }
}
