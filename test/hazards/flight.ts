import { setFuel } from '#shared/monitor/fuel/messages';
import { Aircraft } from './aircraft';
import { sendFrames } from './devices';
import { Display } from './display';
import { TANK } from './installations';
import { Judge } from './judge';
import { FRAME_MS, PHASES } from './phases';
import { Sensors } from './sensors';

/** How long Crosscheck is away in a restart. */
const RESTART_MS = 3000;
const TURBINE_START_S = 80;
const LONGEST_S = 300;

function lengthOf({ hazard, fit, phase }) {
  if (hazard) return LONGEST_S;
  return fit.turbine && phase === 'start' ? TURBINE_START_S : PHASES[phase].lastsS;
}

/** Flies a plan until it has a verdict. `tell` is given the story as it happens. */
export function fly(plan, tell = () => {}) {
  const { fit, hazard, fault, restartAt } = plan;
  const aircraft = new Aircraft(plan);
  const sensors = new Sensors(plan);
  const judge = new Judge(plan, aircraft, lengthOf(plan) * 1000);
  let display = new Display(fit, 0, tell);
  let saved;
  if (plan.fuelEntered) display.act(setFuel, { litres: 2 * TANK.litres });

  for (let t = 0; !judge.verdict; t += FRAME_MS) {
    if (t === hazard?.at) tell(t, `truth: ${hazard.name}`);
    if (t === fault?.at) tell(t, `truth: ${fault.link ?? fault.sensor} ${fault.how}`);
    if (t === restartAt) {
      tell(t, 'truth: Crosscheck restarts');
      saved = display.saved();
      display = null;
    }
    if (!display && t === restartAt + RESTART_MS) display = new Display(fit, t, tell, saved);

    const lostLink = fault && t >= fault.at ? fault.link : undefined;
    if (lostLink && fault.adapter && (t === fault.at || t === display?.startedAt))
      display?.setLink(lostLink, 'down', t);

    aircraft.advance(t);
    sensors.advance(t);
    sendFrames(plan, aircraft, sensors, t, (link, payload) => {
      if (!sensors.losesFrame() && link !== lostLink) display?.receive(link, payload, t);
    });
    if (!display) continue;
    display.advance(t);
    judge.look(display, t);
  }
  return judge.verdict;
}
