import { ENGINES, LANES, laneSignal, MESSAGES, type EngineNumber } from '../../protocols/rotax/index';
import {
  CYLINDER_VALUES,
  engineRole,
  MAX_CYLINDERS,
  upTo,
  type EngineValue,
} from '../../signals/engine-roles';
import type { Board } from '../board';
import type { Roles, Sensor } from '../roles';
import { GAUGE_NAMES, isCylinderGauge } from './gauges';
import { messageFor } from './lane-sources';
import type { PistonSpec, Powerplant } from './messages';
import { engineSchema, type EngineConfig } from './options';
import { limitsOf, PRESETS, type PresetName } from './presets';

const ROTAX_CYLINDERS = 4;

/** An engine is never shown without these, so that a sensor which is dead from the start is missed. */
const ESSENTIAL = ['rpm', 'oilPressure', 'oilTemperature'] as const;

const turboSigns = (engine: EngineNumber): string[] =>
  LANES.map((lane) => laneSignal({ engine, lane }, 'boostPressure'));

const TURBO_SIGNS = ENGINES.flatMap(turboSigns);

const SINGLE_GAUGES = GAUGE_NAMES.flatMap((name) => (isCylinderGauge(name) ? [] : name));
const probesOf = (cylinders: number): EngineValue[] =>
  CYLINDER_VALUES.flatMap((name) => upTo(cylinders).map((cylinder) => `${name}${cylinder}` as const));

/** Works out which engines and sensors there are. What has been heard once counts as fitted for the whole run. */
export class Survey {
  private revision = NaN;
  private found = '';

  constructor(
    private readonly configured: readonly EngineConfig[],
    private readonly board: Board,
    private readonly roles: Roles,
  ) {}

  /** The powerplant, on the first call and whenever it has changed. */
  update(): Powerplant | undefined {
    const { roles, board } = this;
    // A lane that says only "no data" is news too. Each count can only rise, so the sum shows any change.
    const revision = roles.revision + board.devices('rotax').length + TURBO_SIGNS.filter(this.heard).length;
    if (revision === this.revision) return undefined;
    this.revision = revision;

    const numbers = this.engineNumbers();
    const engines = numbers.map((engine) => this.spec(engine, numbers.includes(2)));
    const taken = engines.flatMap(({ engine, sensors }) =>
      Object.keys(sensors).flatMap((name) =>
        this.sensorsOf(engine, name as EngineValue).map(({ signal }) => signal),
      ),
    );
    const chosenByHand = this.configured.some(({ gauges }) => gauges);
    const extras = chosenByHand ? [] : roles.spares().filter((signal) => !taken.includes(signal));
    const found = JSON.stringify([engines, extras, taken]);
    if (found === this.found) return undefined;
    this.found = found;
    return { engines, extras };
  }

  private readonly heard = (signal: string): boolean => this.board.source(signal) !== undefined;

  private sensorsOf(engine: EngineNumber, name: EngineValue, expected = false): Sensor[] {
    return this.roles.sensors(engineRole(engine, name), expected);
  }

  private hasLanes(): boolean {
    return this.roles.suppliers('lanes').length > 0;
  }

  private engineNumbers(): EngineNumber[] {
    const { configured, board } = this;
    const found = ENGINES.filter(
      (engine) =>
        engine <= configured.length ||
        board.devices('rotax').includes(engine) ||
        this.sensorsOf(engine, 'rpm').some(({ named }) => named === true || configured.length === 0),
    );
    if (found.length > 0) return found;
    const cabin = this.sensorsOf(1, 'carbonMonoxide').map(({ signal }) => signal);
    const sensors = [...SINGLE_GAUGES, ...probesOf(MAX_CYLINDERS)].flatMap((name) => this.sensorsOf(1, name));
    const signals = [...sensors.map(({ signal }) => signal), ...this.roles.spares()];
    return this.hasLanes() || signals.some((signal) => !cabin.includes(signal)) ? [1] : [];
  }

  /** A Daqu is most often fitted to a carburetted Rotax. Of an engine that anything else reports, nothing is known. */
  private guessWithoutEcu(engine: EngineNumber): PresetName {
    const isDaqu = ({ signal }: Sensor): boolean => signal.startsWith('kanardia.');
    const essential = ESSENTIAL.flatMap((name) => this.sensorsOf(engine, name));
    const all = [...SINGLE_GAUGES, ...probesOf(MAX_CYLINDERS)].flatMap((name) =>
      this.sensorsOf(engine, name),
    );
    return essential.some(isDaqu) || all.every(isDaqu) ? 'carburetted' : 'other';
  }

  private spec(engine: EngineNumber, twin: boolean): PistonSpec {
    const config = this.configured[engine - 1] ?? engineSchema.parse({});
    const ecu =
      this.board.devices('rotax').includes(engine) || (this.hasLanes() && config.preset !== 'carburetted');
    const boosted = turboSigns(engine).some(this.heard);
    const guess: PresetName = ecu ? (boosted ? '915iS' : '912iS') : this.guessWithoutEcu(engine);
    const preset = config.preset === 'auto' ? guess : config.preset;
    const turbo = boosted || PRESETS[preset].turbo;

    const sensors = this.sensorSignals(engine, config, twin, ecu);
    const probed = (name: string, fromEcu: number): number[] =>
      upTo(MAX_CYLINDERS).filter((cylinder) => cylinder <= fromEcu || `${name}${cylinder}` in sensors);
    const probes = { egt: probed('egt', ecu ? ROTAX_CYLINDERS : 0), cht: probed('cht', 0) };
    const fitted = GAUGE_NAMES.filter((name) => {
      if (isCylinderGauge(name)) return probes[name].length > 0;
      const message = messageFor(name);
      const fromEcu = ecu && message !== undefined && (turbo || !MESSAGES[message].turbo);
      return (
        fromEcu ||
        name in sensors ||
        (ESSENTIAL.some((each) => each === name) && config.daqu[name] !== 'none')
      );
    });

    const limits = limitsOf(preset, config.limits);
    const hours =
      ecu || (['hours', 'hobbs'] as const).some((name) => this.sensorsOf(engine, name).length > 0);
    const shown = [...new Set(config.gauges ?? fitted)];
    return {
      engine,
      preset,
      guessed: config.preset === 'auto',
      expected: ecu || engine <= this.configured.length,
      motorGlider: config.motorGlider,
      ecu,
      turbo,
      hours,
      limits,
      fitted,
      shown,
      probes,
      sensors,
    };
  }

  private sensorSignals(
    engine: EngineNumber,
    config: EngineConfig,
    twin: boolean,
    ecu: boolean,
  ): Record<string, string> {
    // A gauge that the configuration lists is expected, heard or not.
    const isListed = (name: string): boolean =>
      (config.gauges?.some((gauge) => gauge === name) ?? false) && !(ecu && messageFor(name));
    const names = [
      ...SINGLE_GAUGES,
      ...probesOf(config.cylinders ?? (twin ? ROTAX_CYLINDERS : MAX_CYLINDERS)),
    ];
    return Object.fromEntries(
      names.flatMap((name) => {
        const [first] = this.sensorsOf(engine, name, isListed(name));
        return first ? [[name, first.signal]] : [];
      }),
    );
  }
}
