import { emptyFrame, encodePacket, MESSAGES, readFrames, STATE } from '#shared/protocols/jetcat/index';
import { isCanFrame } from '#shared/protocols/protocol';
import { SIMULATION_STEP_MS, type SimulatedDevice, type Stage } from '../scenario';
import { SimulatedEcu, type EcuOptions } from './ecu';
import { OFF } from './engine';

const SHOW_DEMANDS = [62_000, 85_000, 100_000, 75_000, 50_000, 92_000, 33_000];
const SHOW_STEP_MS = 12_000;
const SHOW_REST_MS = 10_000;

/** Plays the operator for an ECU that nobody can command: a run through some steps, a stop, a start, and again. */
function show(ecu: SimulatedEcu, { fault }: EcuOptions): () => void {
  const { engine } = ecu;
  let runningMs = 0;
  let restingMs = SHOW_REST_MS;
  ecu.setMessage(0, true);
  ecu.setMessage(MESSAGES.oem.descriptor, false);
  if (fault !== 'no-ignition' && fault !== 'hot-start') engine.skipToIdle();

  return () => {
    restingMs = engine.state === STATE.off ? restingMs + SIMULATION_STEP_MS : 0;
    runningMs = engine.state === STATE.run ? runningMs + SIMULATION_STEP_MS : 0;
    const demand = SHOW_DEMANDS[Math.floor(runningMs / SHOW_STEP_MS)];
    if (restingMs > SHOW_REST_MS) engine.start();
    else if (demand === undefined) engine.shutDown(OFF.serial);
    else engine.setDemand(demand);
  };
}

/** One serial port with a daisy chain of ECUs on it. Commands come back round the ring, as on the real one. */
export function jetcatPort(
  { world, commanded }: Stage,
  chain: readonly EcuOptions[] = [{}],
  bus = 0,
): SimulatedDevice {
  const frame = emptyFrame();
  const units = chain.map((options) => {
    const ecu = new SimulatedEcu(world, options);
    return { ecu, operate: commanded ? undefined : show(ecu, options) };
  });
  return {
    protocol: 'jetcat',
    bus,
    step(t, transmit) {
      for (const { ecu, operate } of units) {
        operate?.();
        ecu.step(t, transmit);
      }
      world.thrust = units.reduce((sum, { ecu }) => sum + ecu.engine.thrust, 0);
    },
    receive(payload, transmit) {
      if (isCanFrame(payload)) return;
      readFrames(frame, payload, (packet) => {
        if (!packet) return;
        if (units.every(({ ecu }) => ecu.connected)) transmit(encodePacket(packet));
        for (const { ecu } of units) ecu.receive(packet);
      });
    },
  };
}
