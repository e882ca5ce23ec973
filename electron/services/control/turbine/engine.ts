import { Refusal } from '#shared/errors';
import type { TurbineStatus } from '#shared/ipc/turbine';
import type { EngineId } from '#shared/monitor/turbine/options';
import { messageCommand, MESSAGES, type Message, type Packet } from '#shared/protocols/jetcat/index';
import { Controller } from './controller';
import { Transmitter } from './transmitter';
import type { Ending } from './ending';
import { BEAT_MS, type EngineHost } from './host';
import { Observer } from './observer';
import { Regulator } from './regulator';
import { Tester } from './tester';

const OPTIONAL_MESSAGES = [
  MESSAGES.fuel,
  MESSAGES.secondShaft,
  MESSAGES.health,
  MESSAGES.lastOff,
  MESSAGES.information,
];
/** After such a silence the ECU may have been switched off, and forgotten its messages and its regulator's setpoint. */
const POWER_CYCLE_MS = 3000;

export interface EngineSurroundings extends Omit<EngineHost, 'notify'> {
  controlAllowed(): boolean;
}

/** One ECU: the parts that control it, and the beat that they share. */
export class Engine {
  readonly host: EngineHost;
  readonly observer: Observer;
  readonly transmitter: Transmitter;
  readonly controller: Controller;
  readonly tester: Tester;
  readonly regulator: Regulator;
  notice: string | null = null;
  private nextBeatAt = 0;
  private askedForMessages = false;
  private inWorkshop = false;
  private wasControlling = false;

  constructor(
    readonly id: EngineId,
    private readonly surroundings: EngineSurroundings,
  ) {
    this.host = {
      ...surroundings,
      notify: (text) => {
        this.notice = text;
        surroundings.log(text);
      },
    };
    this.observer = new Observer(this.host);
    this.transmitter = new Transmitter(this.host, id.address);
    this.controller = new Controller(this.host, this.observer, this.transmitter);
    this.tester = new Tester(this.host, this.transmitter);
    this.regulator = new Regulator(this.host, this.transmitter);
  }

  /** Whether there may be anything for a stop to do. */
  get active(): boolean {
    return this.controller.mayBeRunning || this.tester.test !== null;
  }

  hear({ sequence, data }: Packet, layout: Message): void {
    const afterMs = this.observer.silentForMs();
    const wasSilent = afterMs > POWER_CYCLE_MS;
    const restarted = this.transmitter.showsRestart(sequence);
    if (wasSilent) this.askedForMessages = false;
    this.transmitter.hear(sequence);
    const telemetry = this.observer.hear(layout, data);
    this.controller.observe({ telemetry, afterMs, restarted });
    if (telemetry.state === undefined) return;
    if (wasSilent && this.observer.phase === 'off') this.regulator.fail('the ECU may have been switched off');
    if (this.observer.phase !== 'off') this.tester.end();
    this.askForMessages();
  }

  stop(why?: Ending): void {
    this.controller.stop(why);
    this.tester.end();
  }

  linkLost(): void {
    this.controller.linkLost();
    this.tester.end();
  }

  requireOff(): void {
    this.observer.requireFresh();
    this.requireNoMaintenance();
    if (this.active || this.observer.phase !== 'off') throw new Refusal('The engine must be off.');
  }

  requireNoMaintenance(): void {
    if (this.inWorkshop || this.tester.test) throw new Refusal('A test or other maintenance is under way.');
  }

  /** Keeps the engine from being armed until the job is over. */
  async whileInWorkshop(job: () => Promise<void>): Promise<void> {
    this.controller.disarm();
    this.inWorkshop = true;
    try {
      await job();
    } finally {
      this.inWorkshop = false;
    }
  }

  tick(): void {
    const now = this.host.now();
    this.controller.tick();
    this.endRegulatorWithRun();
    const stopping = this.controller.modeName === 'stopping';
    if (now >= this.nextBeatAt && (stopping || this.transmitter.lineFree)) {
      this.nextBeatAt = (now - this.nextBeatAt < BEAT_MS ? this.nextBeatAt : now) + BEAT_MS;
      // The controller goes last, so that its packet is the one that telemetry confirms.
      this.regulator.beat();
      this.tester.beat();
      this.controller.beat();
    } else if (!stopping && this.mayPost(now)) {
      this.transmitter.sendNextPosted();
    }
  }

  status(): TurbineStatus {
    // Spreading these into a new object was a third of the cost of a tick.
    return Object.assign(this.controller.status(), this.id, {
      spec: this.host.spec(),
      phase: this.observer.phase,
      active: this.active,
      notice: this.notice,
      test: this.tester.test,
      regulator: this.regulator.setting,
      commands: this.transmitter.list(),
    });
  }

  private endRegulatorWithRun(): void {
    const { controller, regulator } = this;
    const ended = this.wasControlling && !controller.run;
    this.wasControlling = controller.run !== undefined;
    if (!ended || !regulator.setting) return;
    if (controller.controlLost) regulator.fail('control was lost');
    else regulator.turnOff();
  }

  /** A setting goes late in the beat, once telemetry has had time to confirm the keep-alive before it. */
  private mayPost(now: number): boolean {
    return !this.controller.keepsAlive || this.nextBeatAt - now <= BEAT_MS / 2;
  }

  /** An engine that someone else runs is left alone: any packet would hold off its COM timeout. */
  private askForMessages(): void {
    const oursToAsk = this.observer.phase === 'off' || this.controller.run !== undefined;
    if (this.askedForMessages || !oursToAsk || !this.surroundings.controlAllowed()) return;
    this.askedForMessages = true;
    for (const { descriptor } of OPTIONAL_MESSAGES)
      if (!this.observer.hears(descriptor)) this.transmitter.post(messageCommand(descriptor, true));
  }
}
