import { limitsOf, PRESETS, type PresetName } from '../../config/engine-presets';
import { engineSchema, type EngineConfig } from '../../config/engines';
import type { EngineProfile, Powerplant } from '../../ipc/engine';
import { ENGINES, LANES, laneSignal, MESSAGES, type EngineNumber } from '../../protocols/rotax/index';
import type { Board } from '../board';
import {
  CYLINDER_GAUGES,
  daquChannels,
  GAUGE_NAMES,
  GAUGES,
  isCylinderGauge,
  MAX_CYLINDERS,
  type GaugeName,
} from './gauges';

const ROTAX_CYLINDERS = 4;
const MAX_CELLS = 24;

export const DAQU_HOURS = 'kanardia.engineHours';

/** An engine is never shown without these, so that a sensor which is dead from the start is missed. */
const ESSENTIAL: readonly GaugeName[] = ['rpm', 'oilPressure', 'oilTemperature'];

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);
const daquSignal = (channel: string): string => `kanardia.${channel}`;
const turboSigns = (engine: EngineNumber): string[] =>
  LANES.map((lane) => laneSignal({ engine, lane }, 'boostPressure'));

const SPARE_CHANNELS = [
  ...GAUGE_NAMES.flatMap(daquChannels),
  'ambientPressure',
  ...upTo(MAX_CELLS).map((cell) => `cellVoltage${cell}`),
].map(daquSignal);

const PROBES = CYLINDER_GAUGES.flatMap((name) =>
  upTo(2 * MAX_CYLINDERS).map((n) => daquSignal(`${name}${n}`)),
);

/** Works out which engines and sensors there are. What has been heard once counts as fitted for the whole run. */
export class Survey {
  private unheard = [DAQU_HOURS, ...SPARE_CHANNELS, ...PROBES, ...ENGINES.flatMap(turboSigns)];
  private rotaxSigns = '';

  constructor(
    private readonly configured: readonly EngineConfig[],
    private readonly board: Board,
  ) {}

  /** The powerplant, on the first call and whenever it may have changed. */
  update(): Powerplant | undefined {
    const rotaxSigns = `${String(this.hasRotaxLink())} ${this.board.devices('rotax').length}`;
    if (rotaxSigns === this.rotaxSigns && !this.unheard.some(this.heard)) return undefined;
    this.rotaxSigns = rotaxSigns;
    this.unheard = this.unheard.filter((signal) => !this.heard(signal));

    const numbers = this.engineNumbers();
    const engines = numbers.map((engine) => this.profile(engine, numbers.includes(2)));
    const taken = engines.flatMap(({ daqu }) => Object.values(daqu));
    const chosenByHand = this.configured.some(({ gauges }) => gauges);
    const extras = SPARE_CHANNELS.filter(
      (signal) => !chosenByHand && this.heard(signal) && !taken.includes(signal),
    );
    return { engines, extras };
  }

  private readonly heard = (signal: string): boolean => this.board.source(signal) !== undefined;

  private hasRotaxLink(): boolean {
    return Object.values(this.board.links).some(({ protocol }) => protocol === 'rotax');
  }

  private engineNumbers(): EngineNumber[] {
    const { configured, board } = this;
    const found = ENGINES.filter(
      (engine) =>
        engine <= configured.length ||
        board.devices('rotax').includes(engine) ||
        (configured.length === 0 && this.heard(daquSignal(`rpm${engine}`))),
    );
    if (found.length > 0) return found;
    const sensors = [...SPARE_CHANNELS, ...PROBES].filter(
      (signal) => signal !== daquSignal('carbonMonoxide'),
    );
    return this.hasRotaxLink() || sensors.some(this.heard) ? [1] : [];
  }

  private profile(engine: EngineNumber, twin: boolean): EngineProfile {
    const config = this.configured[engine - 1] ?? engineSchema.parse({});
    const ecu =
      this.board.devices('rotax').includes(engine) ||
      (this.hasRotaxLink() && config.preset !== 'carburetted');
    const boosted = turboSigns(engine).some(this.heard);
    const guess: PresetName = ecu ? (boosted ? '915iS' : '912iS') : 'carburetted';
    const preset = config.preset === 'auto' ? guess : config.preset;
    const turbo = boosted || PRESETS[preset].turbo;

    const daqu = this.daquSignals(engine, config, twin);
    const probed = (name: string, fromEcu: number): number[] =>
      upTo(MAX_CYLINDERS).filter((cylinder) => cylinder <= fromEcu || `${name}${cylinder}` in daqu);
    const probes = { egt: probed('egt', ecu ? ROTAX_CYLINDERS : 0), cht: probed('cht', 0) };
    const fitted = GAUGE_NAMES.filter((name) => {
      if (isCylinderGauge(name)) return probes[name].length > 0;
      const { rotax } = GAUGES[name];
      const fromEcu = ecu && rotax !== undefined && (turbo || !MESSAGES[rotax].turbo);
      return fromEcu || name in daqu || ESSENTIAL.includes(name);
    });

    const limits = limitsOf(preset, config.limits);
    const hours = ecu || (engine === 1 && this.heard(DAQU_HOURS));
    const shown = [...new Set(config.gauges ?? fitted)];
    return {
      engine,
      preset,
      guessed: config.preset === 'auto',
      ecu,
      turbo,
      hours,
      limits,
      fitted,
      shown,
      probes,
      daqu,
    };
  }

  private daquSignals(engine: EngineNumber, config: EngineConfig, twin: boolean): Record<string, string> {
    const channels = GAUGE_NAMES.map(
      (name) => [name, config.daqu[name] ?? GAUGES[name].daqu?.[engine - 1]] as const,
    );
    const first = engine === 1 ? 0 : (this.configured[0]?.cylinders ?? ROTAX_CYLINDERS);
    const cylinders = upTo(config.cylinders ?? (twin ? ROTAX_CYLINDERS : MAX_CYLINDERS));
    const probes = CYLINDER_GAUGES.flatMap((name) =>
      cylinders.map((cylinder) => [`${name}${cylinder}`, `${name}${first + cylinder}`] as const),
    );
    const signals = [...channels, ...probes].map(
      ([name, channel]) => [name, daquSignal(channel ?? 'none')] as const,
    );
    return Object.fromEntries(signals.filter(([, signal]) => this.heard(signal)));
  }
}
