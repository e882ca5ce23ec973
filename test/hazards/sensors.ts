import { randomFor } from '../support/random';
import { quantityOf } from './installations';

/** How far each reading strays from the truth, in its held unit: ordinarily, and from a noisy sensor. */
const NOISE = {
  rpm: [20, 400],
  fuelFlow: [0.2, 4],
  manifoldPressure: [6, 120],
  throttle: [0.3, 12],
  oilPressure: [50, 600],
  oilTemperature: [0.6, 12],
  coolantTemperature: [0.6, 12],
  cht: [0.6, 12],
  egt: [4, 80],
  fuelPressure: [25, 120],
  fuelLevel: [0.5, 8],
  ias: [0.8, 10],
  groundSpeed: [0.3, 8],
};

const FRAMES_LOST = 0.005;

/**
 * Stands between the truth and the wire. A reading is a number, or `zero`, `low`, `high`, `none` or `silent`, which
 * each device sends in its own way. A healthy flight has noise, a few lost frames, and one reading that drops to zero.
 */
export class Sensors {
  private readonly random;
  private readonly strays = new Map();
  private t = 0;
  private stuckAt;
  private dropout = { out: false, until: 0 };

  constructor(private readonly plan) {
    this.random = randomFor(plan.seed, 0);
  }

  advance(t) {
    this.t = t;
    if (t >= this.dropout.until)
      this.dropout = { out: !this.dropout.out, until: t + 200 + this.random(1300) };
  }

  losesFrame() {
    return this.random(1 / FRAMES_LOST) === 0;
  }

  read(sensor, engine, truth) {
    if (!this.strays.has(sensor)) this.strays.set(sensor, NOISE[quantityOf(sensor)]);
    const stray = this.strays.get(sensor);
    if (!stray) return truth;
    const { fault, spike } = this.plan;
    const failed =
      fault?.sensor === sensor && this.t >= fault.at && (engine ?? fault.engine) === fault.engine;
    const noise = stray[Number(failed && fault.how === 'noisy')] * (this.random(2001) / 1000 - 1);
    // What counts pulses reads a clean zero at rest.
    const value = truth === 0 && !failed ? 0 : Math.max(0, truth + noise);
    if (failed) return this.spoil(value, fault);
    return spike.sensor === sensor && spike.at === this.t ? 'zero' : value;
  }

  private spoil(value, { how, high, silent }) {
    const missing = silent ? 'silent' : 'none';
    if (how === 'zero') return 'zero';
    if (how === 'stuck') return (this.stuckAt ??= value);
    if (how === 'end stop') return high ? 'high' : 'low';
    if (how === 'no data') return missing;
    return how === 'dropping out' && this.dropout.out ? missing : value;
  }
}
