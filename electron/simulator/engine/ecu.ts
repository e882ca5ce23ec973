import { PRESETS } from '#shared/monitor/engine/presets';
import { isCanFrame, type Payload } from '#shared/protocols/protocol';
import {
  DEVICE_BIT,
  encodeIdentification,
  encodeMessage,
  encodeVersion,
  LAMP,
  LANES,
  measuredBy,
  MESSAGE_NAMES,
  MESSAGES,
  OTHER_LANE,
  periodMs,
  REQUEST_ID,
  SERVICE,
  statusWord,
  SYNC,
  type Lane,
  type MessageName,
} from '#shared/protocols/rotax/index';
import { isDue, type SimulatedDevice, type Transmit } from '../scenario';
import type { SimulatedEngine } from './engine';

const LAMP_TEST_MS = 3000;
const AMBIENT_SENSOR = { a: 2 ** 17, b: 2 ** 14 };

/** One lane of a Rotax ECU, on its own display bus. */
class SimulatedLane implements SimulatedDevice {
  readonly protocol = 'rotax';
  readonly bus: number;
  private readonly node: number;
  private poweredAt: number | null = null;
  private code = 0;

  constructor(
    private readonly engine: SimulatedEngine,
    private readonly lane: Lane,
  ) {
    this.bus = LANES.indexOf(lane);
    this.node = 2 * engine.number - 1 + this.bus;
  }

  step(t: number, transmit: Transmit): void {
    const { engine, lane } = this;
    engine.advance(t);
    // An engine that is running as the scenario begins had its lamp test long ago.
    this.poweredAt = engine.lanes[lane].on
      ? (this.poweredAt ?? (t === 0 && engine.firing ? -600_000 : t))
      : null;
    if (this.poweredAt === null || !engine.lanes[lane].busConnected) return;

    const uptimeMs = t - this.poweredAt;
    if (!isDue(uptimeMs, 100)) return;
    const values = laneValues(engine, lane, uptimeMs);
    const options = { node: this.node, code: this.code++ & 0xff };
    for (const name of MESSAGE_NAMES) {
      if ((MESSAGES[name].turbo && !engine.turbo) || !isDue(uptimeMs, periodMs(name, engine.turbo))) continue;
      const owner = measuredBy(name, engine.turbo);
      const known = owner === 'each' || engine.lanes[owner].on;
      transmit(encodeMessage({ engine: engine.number, lane }, name, known ? values[name] : null, options));
    }
  }

  receive(payload: Payload, transmit: Transmit): void {
    const { on, busConnected } = this.engine.lanes[this.lane];
    if (!on || !busConnected || !isCanFrame(payload) || payload.id !== REQUEST_ID) return;
    const [node, , service] = payload.data;
    if (node !== this.node) return;
    if (service === SERVICE.ids) transmit(encodeIdentification(node));
    if (service !== SERVICE.vnq) return;
    const version = {
      ecuSerial: 1_000_000 + this.engine.number,
      softwarePart: 'SIMULATED-1.0',
      ecuModel: this.engine.turbo ? '665562' : '665567',
      engineSerial: `SIM000${this.engine.number}`,
      engineType: PRESETS[this.engine.preset].title,
    };
    for (const row of encodeVersion(node, version)) transmit(row);
  }
}

/** All that a lane would send, if it had every value. */
export function laneValues(
  engine: SimulatedEngine,
  lane: Lane,
  uptimeMs: number,
): Record<MessageName, number> {
  const { lanes, ambientPressure, egt } = engine;
  // Sensors that each lane has for itself never agree exactly.
  const skew = lane === 'a' ? 0 : 1;
  const ambientLane = engine.turbo ? lane : 'a';
  const hasAmbient =
    lanes[ambientLane].on && !(lanes[ambientLane].sensorFaults & AMBIENT_SENSOR[ambientLane]);
  const absolute = engine.oilPressure + ambientPressure;
  const boost = Math.max(ambientPressure, engine.manifoldPressure + 60);
  return {
    rpm: engine.rpm * (1 + 0.0006 * skew),
    fuelFlow: engine.fuelFlow / (lanes[OTHER_LANE[lane]].on ? 2 : 1),
    manifoldPressure: engine.manifoldPressure + 4 * skew,
    throttle: engine.world.throttle,
    oilPressure: hasAmbient ? engine.oilPressure : absolute,
    oilPressureAbsolute: absolute,
    oilTemperature: engine.oilTemperature,
    coolantTemperature: engine.coolantTemperature,
    egt1: egt[0] ?? 0,
    egt2: egt[1] ?? 0,
    egt3: egt[2] ?? 0,
    egt4: egt[3] ?? 0,
    manifoldTemperature: engine.manifoldTemperature + 0.7 * skew,
    ambientTemperature: engine.world.outsideTemperature + 6,
    ambientPressure: ambientPressure + (engine.turbo ? skew : 0),
    ecuVoltage: engine.voltage - 0.1 * skew,
    boostPressure: boost + 3 * skew,
    boostError: 4 - 3 * skew,
    airFlow: engine.fuelFlow * 165,
    wastegate: 100 - 70 * engine.load,
    engineHours: engine.hours,
    ecuHours: engine.hours + 18.3,
    uptime: uptimeMs / 1000,
    status: status(engine, lane, uptimeMs),
    sensorStatusA: lanes.a.sensorFaults,
    deviceStatusA: deviceWord(engine, 'a'),
    sensorStatusB: lanes.b.sensorFaults,
    deviceStatusB: deviceWord(engine, 'b'),
  };
}

function deviceWord({ lanes }: SimulatedEngine, lane: Lane): number {
  return lanes[lane].deviceFaults | (lanes[OTHER_LANE[lane]].on ? 0 : 1 << DEVICE_BIT.noOppositeLane);
}

function status(engine: SimulatedEngine, lane: Lane, uptimeMs: number): number {
  const { sensorFaults, deviceFaults } = engine.lanes[lane];
  const alone = !engine.lanes[OTHER_LANE[lane]].on;
  const faultLamp = sensorFaults || deviceFaults ? LAMP.flashing : LAMP.off;
  const firingSync = alone ? SYNC.half : SYNC.full;
  return statusWord({
    inControl: Number(lane === 'a' || alone),
    economy: Number(engine.firing && !alone && engine.world.throttle < 92),
    generatorA: Number(engine.firing),
    lamp: uptimeMs < LAMP_TEST_MS ? LAMP.on : faultLamp,
    knockProtection: Number(engine.turbo && engine.load > 0.5),
    wastegateTest1: Number(engine.turbo && engine.firing),
    wastegateTest2: Number(engine.turbo && engine.firing),
    sync: engine.firing ? firingSync : engine.rpm > 0 ? SYNC.waitingForGap : SYNC.stall,
  });
}

/** Lane A on bus 0, and Lane B on bus 1. */
export function simulatedEcu(engine: SimulatedEngine): SimulatedDevice[] {
  return LANES.map((lane) => new SimulatedLane(engine, lane));
}
