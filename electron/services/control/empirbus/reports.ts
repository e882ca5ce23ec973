import { Refusal } from '#shared/errors';
import {
  ASKED_LIFETIME_MS,
  findField,
  instanceOf,
  isSwitched,
  MODEL_FIELDS,
  readField,
  withoutTrouble,
  type Field,
  type FieldValues,
} from '#shared/protocols/empirbus/index';
import {
  instanceConfig,
  samePlace,
  type CircuitConfig,
  type EmpirbusConfig,
  type Place,
} from '#shared/protocols/empirbus/options';
import type { CanFrame } from '#shared/protocols/protocol';

/** What the unit has lately said, and from that what a command must repeat so as to disturb nothing. */
export class Reports {
  private readonly latest = new Map<number, { data: Uint8Array; at: number }>();

  constructor(
    private readonly config: () => EmpirbusConfig,
    private readonly now: () => number,
  ) {}

  /** Gives the instance that the frame reported, if any. */
  receive(frame: CanFrame): number | undefined {
    const instance = instanceOf(frame);
    if (typeof instance === 'string') return undefined;
    this.latest.set(instance, { data: frame.data, at: this.now() });
    return instance;
  }

  clear(): void {
    this.latest.clear();
  }

  /** A field as reported, a channel's trouble bits included. */
  raw(place: Place | undefined): number | undefined {
    const report = place && this.latest.get(place.instance);
    if (!report || this.now() - report.at > ASKED_LIFETIME_MS) return undefined;
    const field = findField(instanceConfig(this.config(), place.instance).model, place.field);
    return field && readField(field, report.data);
  }

  state(place: Place | undefined): number | undefined {
    const raw = this.raw(place);
    return place && raw !== undefined ? withoutTrouble(place, raw) : undefined;
  }

  /**
   * A frame carries its whole instance, so these are the values for every field but the one being commanded.
   * `standing` gives a named circuit's. Throws a `Refusal` while any of them is unknown and has no `fallback`.
   */
  otherFields(
    command: Place,
    standing: (circuit: CircuitConfig) => number | undefined,
    fallback?: FieldValues,
  ): FieldValues {
    const config = this.config();
    const { model, outputs } = instanceConfig(config, command.instance);
    const others = MODEL_FIELDS[model].filter(
      // To pulse outputs a 0 means "leave it", and a repeated 1 would toggle.
      (field) => field.name !== command.field && !(outputs === 'pulse' && isSwitched(field)),
    );
    return Object.fromEntries(
      others.map((field) => {
        const place = { instance: command.instance, field: field.name };
        const circuit = config.circuits.find((other) => samePlace(other.command, place));
        const value =
          (circuit ? standing(circuit) : this.unnamed(place.instance, field)) ?? fallback?.[field.name];
        if (value !== undefined) return [field.name, value];
        const hint = circuit ? '' : ' (name it, or set reportedOn or restUnused)';
        throw new Refusal(
          `Not sent: ${circuit?.name ?? field.name} shares instance ${place.instance}, and its state is unknown${hint}`,
        );
      }),
    );
  }

  private unnamed(instance: number, { name: field }: Field): number | undefined {
    const { outputs, restUnused, reportedOn } = instanceConfig(this.config(), instance);
    if (restUnused) return 0;
    if (outputs === 'steady' || reportedOn !== undefined)
      return this.state({ instance: reportedOn ?? instance, field });
    return this.state({ instance: this.mirrorOf(instance), field }) ?? 0;
  }

  /** The instance on which every circuit commanded on this one reports in the same field, as in the vendor's example. */
  private mirrorOf(instance: number): number {
    const circuits = this.config().circuits.filter(
      ({ command, feedback }) => feedback && command?.instance === instance,
    );
    const mirror = circuits[0]?.feedback?.instance ?? instance;
    const mirrors = circuits.every(
      ({ command, feedback }) => command && samePlace({ ...command, instance: mirror }, feedback),
    );
    const modelOf = (of: number): number => instanceConfig(this.config(), of).model;
    return mirrors && modelOf(mirror) === modelOf(instance) ? mirror : instance;
  }
}
