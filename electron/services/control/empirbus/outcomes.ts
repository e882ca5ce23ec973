import type { CommandProgress } from '#shared/ipc/power';
import type { CircuitConfig, Place } from '#shared/protocols/empirbus/options';

const FEEDBACK_TIMEOUT_MS = 2000;
const FAILURE_SHOWN_MS = 30_000;

export type Commandable = CircuitConfig & { readonly command: Place };

export interface Order {
  readonly circuit: Commandable;
  readonly raw: number;
  /** The feedback that confirms it. None for the release of a button, which also never expires. */
  readonly expected?: number;
  readonly at: number;
}

interface Outcome extends Order {
  progress: CommandProgress;
  /** The feedback still to come for the orders that it overtook, oldest first. That does not confirm this one. */
  overtaken: Order[];
  lastReported?: number;
}

/** What has been sent is remembered by its field, since a new configuration may give a name to another load. */
export const keyOf = ({ command }: CircuitConfig): string => `${command?.instance} ${command?.field}`;

/** Follows each circuit's last order until its feedback comes, and keeps a failure in view for a while. */
export class Outcomes {
  private readonly outcomes = new Map<string, Outcome>();

  constructor(
    private readonly reported: (circuit: CircuitConfig) => number | undefined,
    private readonly now: () => number,
  ) {}

  pending(circuit: CircuitConfig): Outcome | undefined {
    const outcome = this.outcomes.get(keyOf(circuit));
    return outcome?.progress === 'pending' && !this.isOverdue(outcome) ? outcome : undefined;
  }

  sent(order: Order): void {
    const { circuit, expected } = order;
    const earlier = this.pending(circuit);
    // The unit reports only changes, so a command for what already stands gets no answer.
    if (!circuit.feedback || (!earlier && this.isMet(order))) {
      this.outcomes.delete(keyOf(circuit));
      return;
    }
    const overtaken = (earlier?.overtaken ?? []).filter((other) => !this.isOverdue(other));
    if (earlier && earlier.expected !== expected)
      overtaken.push({ circuit, raw: earlier.raw, expected: earlier.expected, at: earlier.at });
    const lastReported = this.reported(circuit);
    this.outcomes.set(keyOf(circuit), {
      ...order,
      at: this.now(),
      progress: 'pending',
      overtaken,
      lastReported,
    });
  }

  notSent(order: Order): void {
    this.outcomes.set(keyOf(order.circuit), {
      ...order,
      at: this.now(),
      progress: 'not sent',
      overtaken: [],
    });
  }

  /** The unit has just reported this instance. */
  hear(instance: number): void {
    for (const [key, outcome] of this.outcomes) {
      const { circuit, progress, overtaken, lastReported } = outcome;
      if (circuit.feedback?.instance !== instance || progress === 'not sent') continue;
      outcome.lastReported = this.reported(circuit);
      if (overtaken.length > 0 && outcome.lastReported === lastReported) continue;
      const reached = overtaken.findIndex((order) => this.isMet(order));
      if (reached >= 0) overtaken.splice(0, reached + 1);
      else if (this.isMet(outcome)) this.outcomes.delete(key);
    }
  }

  /** By circuit name. */
  progress(): Map<string, CommandProgress> {
    for (const [key, outcome] of this.outcomes) {
      const lapses = outcome.progress === 'pending' && this.isOverdue(outcome);
      if (lapses) Object.assign(outcome, { progress: 'no feedback', overtaken: [] });
      // The unit may have reported several quick changes as one.
      if ((lapses && this.isMet(outcome)) || this.now() - outcome.at > FAILURE_SHOWN_MS)
        this.outcomes.delete(key);
    }
    return new Map([...this.outcomes.values()].map(({ circuit, progress }) => [circuit.name, progress]));
  }

  private isOverdue({ at }: Order): boolean {
    return this.now() - at > FEEDBACK_TIMEOUT_MS;
  }

  private isMet({ circuit, expected = NaN }: Order): boolean {
    // A unit may keep a dimmer more coarsely than it is told.
    const tolerance = circuit.kind === 'dimmer' ? circuit.full / 200 : 0;
    return Math.abs((this.reported(circuit) ?? NaN) - expected) <= tolerance;
  }
}
