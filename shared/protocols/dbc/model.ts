/** The values of a multiplexor for which a signal is in the frame. */
export interface Condition {
  readonly multiplexor: DbcSignal;
  readonly ranges: readonly (readonly [from: number, to: number])[];
}

export interface DbcSignal {
  name: string;
  readonly line: number;
  /** The least significant bit of an Intel signal, and the most significant of a Motorola one. */
  readonly start: number;
  readonly length: number;
  readonly motorola: boolean;
  type: 'unsigned' | 'signed' | 'float';
  readonly factor: number;
  readonly offset: number;
  /** The top of the declared range, if there is one. */
  readonly max: number | undefined;
  readonly unit: string;
  readonly isMultiplexor: boolean;
  /** The number after `m`. */
  readonly page: number | undefined;
  condition?: Condition;
  /** What raw values mean. */
  meanings?: ReadonlyMap<number, string>;
  /** A line that says how to read it was bad, so any number from it could be wrong. */
  doubtful?: boolean;
}

export interface DbcMessage {
  name: string;
  readonly line: number;
  readonly id: number;
  readonly extended: boolean;
  j1939: boolean;
  cycleMs: number | undefined;
  signals: DbcSignal[];
}

export interface Problem {
  readonly line: number;
  readonly cause: string;
}

export interface DbcFile {
  readonly messages: readonly DbcMessage[];
  readonly problems: readonly Problem[];
}

export function signalName(message: DbcMessage, signal: DbcSignal): string {
  return `dbc.${message.name}.${signal.name}`;
}

/** One number for a frame's identifier and its kind, as a DBC file writes it. */
export function frameKey({ id, extended }: Pick<DbcMessage, 'id' | 'extended'>): number {
  return extended ? id + 2 ** 31 : id;
}
