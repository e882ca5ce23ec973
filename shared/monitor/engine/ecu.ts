import {
  describeFaults,
  DEVICE_BITS,
  LANES,
  laneSignal,
  measuredBy,
  MESSAGE_NAMES,
  OTHER_LANE,
  SENSOR_BITS,
  type FaultBits,
  type EngineNumber,
  type Lane,
  type MessageName,
} from '../../protocols/rotax/index';
import { byName } from '../../signals/by-name';
import { degraded, FAULT, hasValue, ok, STALE, type Reading } from '../../signals/reading';

export const WORD_KINDS = ['sensor', 'device'] as const;
export type WordKind = (typeof WORD_KINDS)[number];

export function bitsOf(lane: Lane, kind: WordKind): FaultBits {
  return kind === 'sensor' ? SENSOR_BITS[lane] : DEVICE_BITS;
}

export const STATUS_WORDS = {
  sensor: { a: 'sensorStatusA', b: 'sensorStatusB' },
  device: { a: 'deviceStatusA', b: 'deviceStatusB' },
} as const;

/** The bit that flags each value's sensor, in the word of the lane that has the sensor. */
export const SENSOR_BIT: Partial<Record<MessageName, number | Readonly<Record<Lane, number>>>> = {
  manifoldPressure: 31,
  manifoldTemperature: 30,
  ecuVoltage: 23,
  boostPressure: 21,
  boostError: 21,
  ambientPressure: { a: 17, b: 14 },
  coolantTemperature: 16,
  egt1: 15,
  egt2: 14,
  egt3: 13,
  egt4: 12,
  throttle: 8,
  ambientTemperature: 6,
  oilPressure: 17,
  oilPressureAbsolute: 17,
  oilTemperature: 16,
};

export const CRANK_SENSOR_BITS = [25, 20] as const;

/** Less than the air's pressure at any height that these engines reach, and more than two samples differ by. */
export const THINNEST_AIR = 200;

type Names = Record<MessageName, string>;

/** Without a `version`, nothing is taken to have stayed the same. */
export interface EcuBoard {
  readonly version?: number;
  get(signal: string): Reading;
}

/** Where a lane's value comes from, and the bits of each lane's sensor word that flag it. */
interface Wiring {
  readonly signal: string;
  readonly flagsA: number;
  readonly flagsB: number;
}

/** One lane, with what all of its values depend on as it stood at the board's last version. */
class LaneView {
  readonly wiring = byName<Wiring>();
  isStale = false;
  isOn = false;
  sensorFlags = 0;

  constructor(
    lane: Lane,
    readonly signals: Names,
    turbo: boolean,
  ) {
    for (const name of MESSAGE_NAMES) {
      const owner = measuredBy(name, turbo);
      const flagsOf = (flagging: Lane): number => {
        const bit = SENSOR_BIT[name];
        const counts =
          flagging === owner || (flagging === lane && (owner === 'each' || name === 'ambientPressure'));
        return bit === undefined || !counts ? 0 : 1 << (typeof bit === 'number' ? bit : bit[flagging]);
      };
      this.wiring[name] = { signal: signals[name], flagsA: flagsOf('a'), flagsB: flagsOf('b') };
    }
  }
}

const CRANK_FLAGS = CRANK_SENSOR_BITS.reduce((flags, bit) => flags | (1 << bit), 0);

/** What one engine's two lanes say, read with the ECU's own fault flags in mind. It goes by the board alone. */
export class Ecu {
  readonly signals: Readonly<Record<Lane, Names>>;
  private readonly a: LaneView;
  private readonly b: LaneView;
  private version: number | undefined;

  constructor(
    private readonly board: EcuBoard,
    readonly engine: EngineNumber,
    readonly turbo: boolean,
  ) {
    const names = (lane: Lane): Names =>
      Object.fromEntries(MESSAGE_NAMES.map((name) => [name, laneSignal({ engine, lane }, name)])) as Names;
    this.signals = { a: names('a'), b: names('b') };
    this.a = new LaneView('a', this.signals.a, turbo);
    this.b = new LaneView('b', this.signals.b, turbo);
  }

  /** As the lane sent it. When a lane's rpm stops coming, its slower values are as old, and go with it. */
  sent(lane: Lane, name: MessageName): Reading {
    return this.sentBy(this.view(lane), name);
  }

  isOn(lane: Lane): boolean {
    return this.view(lane).isOn;
  }

  /** The word that describes a lane. Both lanes send it, and a bit that is set in either copy counts. */
  word(lane: Lane, kind: WordKind): Reading {
    const own = this.sent(lane, STATUS_WORDS[kind][lane]);
    const relayed = this.sent(OTHER_LANE[lane], STATUS_WORDS[kind][lane]);
    if (!hasValue(own)) return hasValue(relayed) ? relayed : own;
    if (!hasValue(relayed) || relayed.value === own.value) return own;
    const either = (own.value | relayed.value) >>> 0;
    return ok(either, describeFaults(bitsOf(lane, kind), either));
  }

  /** A value whose sensor is flagged is a fault, whatever number came with it. */
  value(lane: Lane, name: MessageName): Reading {
    const view = this.view(lane);
    const wiring = view.wiring[name];
    if (view.isStale || !wiring) return STALE;
    const reading = this.board.get(wiring.signal);
    if (reading.status === 'stale') return reading;
    if (name === 'rpm') return checkedRpm(reading, view.sensorFlags);
    return (this.a.sensorFlags & wiring.flagsA) | (this.b.sensorFlags & wiring.flagsB) ? FAULT : reading;
  }

  /** Whether the compensated oil pressure has turned absolute. Only the absolute one beside it can tell. */
  isOilAbsolute(lane: Lane): boolean | undefined {
    const compensated = this.value(lane, 'oilPressure').value;
    const absolute = this.value(lane, 'oilPressureAbsolute').value;
    return compensated === null || absolute === null
      ? undefined
      : Math.abs(absolute - compensated) < THINNEST_AIR;
  }

  /** The lanes in the order to take a value from: the one that measures it first. */
  lanesFor(name: MessageName): readonly Lane[] {
    return measuredBy(name, this.turbo) === 'b' ? ['b', 'a'] : LANES;
  }

  private view(lane: Lane): LaneView {
    const { version } = this.board;
    if (version === undefined || version !== this.version) this.look();
    return lane === 'a' ? this.a : this.b;
  }

  private look(): void {
    const { a, b, board } = this;
    this.version = board.version;
    this.lookAt(a);
    this.lookAt(b);
    a.sensorFlags = this.eitherCopy(STATUS_WORDS.sensor.a);
    b.sensorFlags = this.eitherCopy(STATUS_WORDS.sensor.b);
  }

  private lookAt(view: LaneView): void {
    const rpm = this.board.get(view.signals.rpm);
    view.isStale = rpm.status === 'stale';
    view.isOn = hasValue(rpm) || hasValue(this.sentBy(view, 'ecuVoltage'));
  }

  private eitherCopy(word: MessageName): number {
    return (this.sentBy(this.a, word).value ?? 0) | (this.sentBy(this.b, word).value ?? 0);
  }

  private sentBy({ isStale, wiring }: LaneView, name: MessageName): Reading {
    return isStale ? STALE : this.board.get(wiring[name]?.signal ?? '');
  }
}

/** A lane has two crank sensors, and either gives it the engine's speed. */
function checkedRpm(reading: Reading, sensorFlags: number): Reading {
  const failed = sensorFlags & CRANK_FLAGS;
  if (failed === CRANK_FLAGS) return FAULT;
  return failed !== 0 && hasValue(reading) ? degraded(reading.value, 'One crank sensor has failed') : reading;
}
