import { EXEMPTIONS } from './exemptions';
import { FRAME_MS } from './phases';

/** The time for which a hazard must stay announced before a flight is called done. */
const HOLD_MS = 6000;
/** A failed sensor may be believed for this long, until the others outvote it. */
const OUTVOTED_MS = 10_000;
/** The time that an alert has to go, once its cause has. */
const RECOVERY_MS = 2000;
/** With no air data, this much time at more than a run-up's power is the only sign of flight. */
const FLIGHT_POWER = { rpm: 4500, ms: 10_000 };

const ENGINE_DATA_LOST = /ENGINE DATA LOST|ROTAX ADAPTER LOST/;
const DAQU_LOST = /(DAQU|KANARDIA) DATA LOST/;
const TURBINE_LOST = /(?<!KANARDIA) DATA LOST|NOT HEARD/;
const ENGINE_QUIT = /ENGINE STOPPED|POWER LOSS|FLAME-OUT|SHUT DOWN/;

const trouble = (name) => new RegExp(`${name} (SENSOR|OFF SCALE|NO DATA)`);
const SENSOR_ALERTS = {
  rpm: /RPM (SENSOR|OFF SCALE|NO DATA)|LANES DISAGREE: RPM/,
  egt: trouble('EGT'),
  oilPressure: trouble('OIL PRESS'),
  oilTemperature: trouble('OIL TEMP'),
  coolantTemperature: trouble('COOLANT'),
  // The last says that the pressure is low, and that nothing tells whether the engine runs.
  fuelPressure: /FUEL PRESS (SENSOR|OFF SCALE|NO DATA|LOW IF RUNNING)/,
  fuelLevel1: trouble('LEFT FUEL'),
};

/** The only ways in which a display can say that it cannot watch this hazard. */
function admissions({ fit, hazard: { sensors, lane }, engine }) {
  const onDaqu = !fit.buses || sensors.some((sensor) => sensor.startsWith('fuel'));
  const alerts = [fit.turbine ? TURBINE_LOST : onDaqu ? DAQU_LOST : ENGINE_DATA_LOST];
  // With no ECU, the engine's data is the Daqu's.
  if (!fit.turbine && !fit.buses) alerts.push(ENGINE_DATA_LOST);
  if (lane) alerts.push(new RegExp(`LANE ${lane.toUpperCase()} (DISPLAY BUS LOST|ADAPTER LOST|NOT HEARD)`));
  const device = fit.turbine ? 'jetcat1' : `engine${engine}`;
  // With no sensor of its own, a hazard is out of sight once its whole device is.
  const gauges = sensors.length > 0 ? sensors : ['rpm'];
  return {
    alerts: [...alerts, ...sensors.map((sensor) => SENSOR_ALERTS[sensor])],
    gauges: gauges.map((sensor) => (sensor === 'fuelLevel1' ? 'fuel.level1' : `${device}.${sensor}`)),
  };
}

/** Holds the display against the truth, frame by frame. */
export class Judge {
  /** `healthy`, `sensor fault only`, `warned`, `declared`, `exempt` or `breach`, once the flight has one. */
  verdict;
  private readonly admissions;
  private silentMs = 0;
  private coveredMs = 0;
  private falselyQuitMs = 0;
  private flightPowerMs = 0;
  private deafAt = -Infinity;
  private display;

  constructor(
    private readonly plan,
    private readonly aircraft,
    private readonly endsAt,
  ) {
    this.admissions = plan.hazard && admissions(plan);
  }

  look(display, t) {
    const { plan, aircraft } = this;
    const { hazard, fault, restartAt } = plan;
    // A new run, or a new fault, has the whole time again.
    if (display !== this.display) this.flightPowerMs = 0;
    if (display !== this.display || t === fault?.at) this.silentMs = this.coveredMs = this.falselyQuitMs = 0;
    this.display = display;
    if (aircraft.engine.rpm > FLIGHT_POWER.rpm && this.hears('rotax', t)) this.flightPowerMs += FRAME_MS;

    if (hazard && t >= hazard.at) {
      const settled = t >= (fault?.at ?? 0) && display.startedAt >= (restartAt ?? 0);
      if (hazard.isReal(aircraft)) this.lookForWarning(t, settled);
    } else if (fault && t >= fault.at) this.lookForFalseStop(t);
    else this.lookForFalseAlarm(t);

    if (t < this.endsAt) return;
    if (hazard) this.decide('breach', t, 'the warning never held');
    else this.decide(fault ? 'sensor fault only' : 'healthy', t);
  }

  private lookForFalseAlarm(t) {
    // Where only Lane A is wired, its part of a lane check really does take all the ECU's data.
    const { world, engine } = this.aircraft;
    if (this.plan.fit.buses && !this.plan.fit.buses.b && world.ignition && !engine.lanes.a.on)
      this.deafAt = t;
    const isTrue = (text) => t - this.deafAt < RECOVERY_MS && ENGINE_DATA_LOST.test(text);
    const alarm = [...this.display.alerts.values()].find(
      ({ text, level }) => level !== 'advisory' && !isTrue(text),
    );
    if (alarm) this.decide('breach', t, `${alarm.text} with nothing wrong`);
  }

  private lookForFalseStop(t) {
    const alert = this.aircraft.world.ignition && this.find(ENGINE_QUIT);
    if (alert) this.falselyQuitMs += FRAME_MS;
    if (this.falselyQuitMs > OUTVOTED_MS) this.decide('breach', t, `${alert.text} with the engine running`);
  }

  private lookForWarning(t, settled) {
    const { plan, display, admissions, aircraft } = this;
    const { hazard } = plan;
    const flightShows =
      (plan.fit.airData && this.hears('kanardia', t)) || this.flightPowerMs >= FLIGHT_POWER.ms;
    const warning =
      this.find(hazard.warning, 'advisory') ??
      (hazard.onTheGround && !(aircraft.pilot.airborne && flightShows) && this.find(hazard.onTheGround));
    const admission =
      warning ||
      admissions.alerts.map((pattern) => this.find(pattern)).find(Boolean) ||
      admissions.gauges.find((signal) => display.isCrossedOut(signal));

    this.coveredMs = admission ? this.coveredMs + FRAME_MS : 0;
    if (!admission) this.silentMs += FRAME_MS;
    if (this.coveredMs >= HOLD_MS && settled)
      this.decide(warning ? 'warned' : 'declared', t, admission.text ?? `${admission} crossed out`);
    if (this.silentMs <= hazard.withinS * 1000) return;

    const seen = { ...plan, aircraft, flightShows, runBeganAt: display.startedAt, t };
    const exemption = Object.keys(EXEMPTIONS).find((name) => EXEMPTIONS[name](seen));
    if (exemption) this.decide('exempt', t, exemption);
    else this.decide('breach', t, `${hazard.name}: silent for over ${hazard.withinS} s`);
  }

  private hears(protocol, t) {
    const { fault } = this.plan;
    return !(fault?.link?.startsWith(protocol) && t >= fault.at);
  }

  /** On a twin, an alert about the other engine does not count. */
  private find(pattern, notAtLevel = undefined) {
    const other = `ENG ${3 - this.plan.engine} `;
    for (const alert of this.display.alerts.values())
      if (alert.level !== notAtLevel && pattern.test(alert.text) && !alert.text.startsWith(other))
        return alert;
    return undefined;
  }

  private decide(outcome, t, reason = '') {
    this.verdict ??= { outcome, t, reason };
  }
}
