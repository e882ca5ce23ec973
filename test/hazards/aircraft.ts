import { SimulatedEngine } from '#electron/simulator/engine/engine';
import {
  IDLE_RPM,
  MAX_RPM,
  OFF,
  SimulatedEngine as SimulatedTurbine,
} from '#electron/simulator/jetcat/engine';
import { parkedWorld, SIMULATION_STEP_MS } from '#electron/simulator/scenario';
import { TANK } from './installations';
import { FRAME_MS, PHASES, pilotAt } from './phases';

const SPOOL_UP_MS = 8000;

/** What is really happening. Nothing here knows what the sensors say of it. */
export class Aircraft {
  readonly world = parkedWorld();
  readonly tanks = [TANK.litres, TANK.litres];
  readonly engines;
  /** The one that the hazard befalls. */
  readonly engine;
  leaked = 0;
  pilot;
  telemetry;
  private readonly script;

  constructor(private readonly plan) {
    const { fit, hazard } = plan;
    const phase = PHASES[plan.phase];
    this.script = hazard ? { ...phase, lanesOffS: undefined, stopS: undefined } : phase;
    this.pilot = pilotAt(phase, 0);
    if (this.pilot.airborne) this.world.altitude = 900;
    const options = { preset: fit.preset, warm: !phase.startS, stepMs: FRAME_MS };
    this.engines = fit.turbine
      ? [this.readyTurbine()]
      : [1, 2].slice(0, fit.engines).map((number) => new SimulatedEngine(this.world, { ...options, number }));
    this.engine = this.engines[plan.engine - 1];
  }

  advance(t) {
    const { world, script, plan } = this;
    const seconds = t / 1000;
    const pilot = (this.pilot = pilotAt(script, seconds));
    const stopped = seconds >= (script.stopS ?? Infinity);
    world.ignition = seconds >= (script.startS ?? 0) && !stopped;
    world.throttle = pilot.throttle;
    world.airspeed = pilot.speed;
    world.altitude += (pilot.climb * FRAME_MS) / 1000;
    if (plan.fit.turbine) this.runTurbine(t, stopped);
    else for (const engine of this.engines) this.runPiston(engine, t, stopped);
    if (plan.hazard && t >= plan.hazard.at) plan.hazard.act(this, (t - plan.hazard.at) / 1000);
  }

  private runPiston(engine, t, stopped) {
    if (this.plan.fit.buses)
      for (const [lane, [from, to]] of Object.entries(this.script.lanesOffS ?? {}))
        engine.lanes[lane].on = t < from * 1000 || t >= to * 1000;
    // An iS is stopped by switching off its lanes.
    if (stopped) engine.lanes.a.on = engine.lanes.b.on = false;
    engine.advance(t);
    const share = (engine.fuelFlow * FRAME_MS) / 3_600_000 / this.tanks.length;
    this.tanks.forEach((litres, index) => (this.tanks[index] = Math.max(0, litres - share)));
  }

  private readyTurbine() {
    const { hazard } = this.plan;
    const turbine = new SimulatedTurbine(this.world.outsideTemperature, 1);
    if (this.script.startS && !hazard) {
      turbine.start();
      return turbine;
    }
    turbine.skipToIdle();
    turbine.setDemand(this.demand());
    for (let ms = 0; ms < SPOOL_UP_MS; ms += SIMULATION_STEP_MS) turbine.step();
    return turbine;
  }

  private runTurbine(t, stopped) {
    const { engine } = this;
    engine.setDemand(this.demand());
    if (stopped) engine.shutDown(OFF.serial);
    for (let ms = 0; ms < FRAME_MS; ms += SIMULATION_STEP_MS) engine.step();
    this.telemetry = engine.telemetry(t);
  }

  private demand() {
    return IDLE_RPM + ((MAX_RPM - IDLE_RPM) * this.pilot.throttle) / 100;
  }
}
