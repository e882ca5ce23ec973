import type { Demand, SentCommand } from '#shared/ipc/turbine';
import { encodeCommand, type EcuCommand } from '#shared/protocols/jetcat/index';
import { commandText } from './command-text';
import type { EngineHost } from './host';

const UNANSWERED_AFTER_MS = 1500;
/** Telemetry shows only the last sequence number. Two of its periods give a command the time to appear there. */
const ANSWER_WINDOW_MS = 250;
const DEMANDS = new Set(['rpm', 'thrust', 'shaftRpm', 'shaftPercent']);

interface Entry {
  command: EcuCommand;
  /** The latest value that the ECU is known to have had. */
  answered?: EcuCommand;
  awaitingSince: number | null;
}

export function isDemand(command: EcuCommand): command is Demand {
  return DEMANDS.has(command.name);
}

/** Commands on one subject replace each other. */
function subjectOf({ name, value }: EcuCommand): string {
  if (name === 'message') return `message${value >> 8}`;
  return DEMANDS.has(name) ? 'demand' : name;
}

/** Sends one ECU its commands, and confirms each by its own sequence number in later telemetry. */
export class Transmitter {
  private readonly ledger = new Map<string, Entry>();
  private readonly outstanding = new Map<number, { entry: Entry; command: EcuCommand }>();
  private readonly queue = new Map<string, EcuCommand>();
  private sequence = 0;
  private reported = 0;
  private busyUntil = -Infinity;

  constructor(
    private readonly host: EngineHost,
    private readonly address: number,
  ) {}

  /** False while a command that is sent only once waits to be confirmed. */
  get lineFree(): boolean {
    return this.host.now() >= this.busyUntil;
  }

  /** Sends now, ahead of anything queued. */
  send(command: EcuCommand): boolean {
    this.queue.delete(subjectOf(command));
    this.ledger.delete(subjectOf(command));
    this.busyUntil = this.host.now() + ANSWER_WINDOW_MS;
    return this.repeat(command);
  }

  /** Sends the next of a stream of commands, which are listed as one. */
  repeat(command: EcuCommand): boolean {
    const entry = this.ledger.get(subjectOf(command)) ?? { command, awaitingSince: null };
    this.ledger.set(subjectOf(command), entry);
    entry.command = command;
    entry.awaitingSince ??= this.host.now();
    const sent = this.sendUnlisted(command);
    if (sent) this.outstanding.set(this.sequence, { entry, command });
    else entry.awaitingSince = -Infinity;
    return sent;
  }

  /** For a packet that another follows at once, so that its number can never be seen. */
  sendUnlisted(command: EcuCommand): boolean {
    // 0 is for the general call, and the number that the ECU already shows would prove nothing.
    do this.sequence = (this.sequence % 255) + 1;
    while (this.sequence === this.reported);
    this.outstanding.delete(this.sequence);
    return this.host.send(encodeCommand(this.address, this.sequence, command));
  }

  /** For settings, which can wait their turn. A start, a stop or a demand is never queued. */
  post(command: EcuCommand): void {
    this.queue.set(subjectOf(command), command);
  }

  sendNextPosted(): void {
    const [command] = this.queue.values();
    if (command && this.lineFree) this.send(command);
  }

  /** Whether this number shows that the ECU has forgotten our packets. */
  showsRestart(sequence: number): boolean {
    return sequence === 0 && this.reported !== 0;
  }

  hear(sequence: number): void {
    this.reported = sequence;
    const answer = this.outstanding.get(sequence);
    if (!answer) return;
    this.outstanding.delete(sequence);
    answer.entry.answered = answer.command;
    answer.entry.awaitingSince = null;
    if (sequence === this.sequence) this.busyUntil = -Infinity;
  }

  status(subject: string): SentCommand['status'] | undefined {
    const entry = this.ledger.get(subject);
    return entry && this.statusOf(entry);
  }

  lastAnswered(subject: string): EcuCommand | undefined {
    return this.ledger.get(subject)?.answered;
  }

  forget(...subjects: string[]): void {
    for (const subject of subjects) this.ledger.delete(subject);
  }

  list(): SentCommand[] {
    return [...this.ledger.values()]
      .map((entry) => ({ text: commandText(entry.command), status: this.statusOf(entry) }))
      .reverse();
  }

  private statusOf({ command, answered, awaitingSince }: Entry): SentCommand['status'] {
    if (awaitingSince !== null && this.host.now() - awaitingSince > UNANSWERED_AFTER_MS) return 'unanswered';
    return answered?.name === command.name && answered.value === command.value ? 'confirmed' : 'pending';
  }
}
