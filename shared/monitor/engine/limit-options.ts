import { z } from 'zod';
import type { Quantity } from '../../signals/units';

type LimitSchema = z.ZodOptional<z.ZodNullable<z.ZodNumber>>;

const ranged =
  (quantity: Quantity, min: number, max: number) =>
  (description: string): LimitSchema =>
    z.number().min(min).max(max).meta({ quantity }).nullable().optional().meta({ quantity, description });

// The ranges catch a number given in the wrong unit, such as bar for hPa.
const rpm = ranged('rpm', 50, 12_000);
const oilPressure = ranged('pressure', 200, 20_000);
const fuelPressure = ranged('pressure', 20, 10_000);
const manifoldPressure = ranged('manifoldPressure', 50, 3000);
const temperature = ranged('temperature', -40, 300);
const split = ranged('temperatureDifference', 10, 1000);
const voltage = ranged('voltage', 5, 100);
const current = ranged('current', -500, 500);

export const limitsSchema = z
  .strictObject({
    rpmIdleMin: rpm('The lowest idle.'),
    rpmContinuous: rpm('The most without a time limit.'),
    rpmMax: rpm('The most for take-off.'),
    takeoffTime: ranged('seconds', 10, 1800)('How long the engine may run above its continuous rpm.'),
    manifoldPressureMin: manifoldPressure('The lowest manifold pressure.'),
    manifoldPressureMax: manifoldPressure('The highest manifold pressure.'),
    manifoldTemperatureFullPower: temperature('The highest manifold temperature for full power.'),
    manifoldTemperatureMax: temperature('The highest manifold temperature at reduced power.'),
    oilPressureIdleMin: oilPressure('The lowest oil pressure at low rpm.'),
    oilPressureMin: oilPressure('The lowest oil pressure at high rpm.'),
    oilPressureRpm: rpm('Where low rpm ends, for the oil pressure limits.'),
    oilPressureMax: oilPressure('The highest oil pressure with warm oil.'),
    oilPressureColdMax: oilPressure('The highest oil pressure with cold oil.'),
    oilTemperatureMin: temperature('The lowest oil temperature for more than warm-up power.'),
    oilTemperatureBestMin: temperature('The bottom of the green band.'),
    oilTemperatureBestMax: temperature('The top of the green band.'),
    oilTemperatureMax: temperature('The highest oil temperature.'),
    coolantTemperatureMax: temperature('The highest coolant temperature.'),
    chtMax: temperature('The highest cylinder head temperature.'),
    egtMax: ranged('temperature', 400, 1200)('The highest exhaust gas temperature.'),
    egtSplitMax: split('The most between the hottest and coldest exhaust, at high fuel flow.'),
    egtSplitIdleMax: split('The same at low fuel flow.'),
    egtSplitFuelFlow: ranged('fuelFlow', 0, 100)('Where low fuel flow ends, for the EGT split.'),
    fuelPressureMin: fuelPressure('The lowest fuel pressure.'),
    fuelPressureMax: fuelPressure('The highest fuel pressure.'),
    voltageMin: voltage('The lowest bus voltage with the engine running.'),
    voltageMax: voltage('The highest bus voltage.'),
    ecuVoltageMin: voltage(
      "The lowest ECU voltage with the engine running. The presets' 12 V is Crosscheck's own figure, not the maker's.",
    ),
    ecuVoltageMax: voltage('The highest ECU voltage.'),
    currentMin: current('The lowest current with the engine running. A discharge is negative.'),
    currentMax: current('The highest current.'),
    rotorRpmMin: rpm('The lowest rotor speed in flight.'),
    rotorRpmMax: rpm('The highest rotor speed.'),
    gearboxOilPressureMin: oilPressure('The lowest gearbox oil pressure.'),
    gearboxOilTemperatureMax: temperature('The highest gearbox oil temperature.'),
    carburettorTemperatureMin: temperature('Below this the carburettor may ice.'),
    laneCheckRpm: rpm('The speed at which the handbook has the lanes checked.'),
    laneCheckChange: rpm('The most that rpm may rise or fall with one lane off.'),
  })
  .describe("Changes to the preset's limits. The aircraft's own handbook governs. null takes a limit away.")
  .prefault({});

export type LimitName = keyof z.output<typeof limitsSchema>;

/** The limits in force, in held units. One that is missing is neither drawn nor watched. */
export type Limits = Readonly<Partial<Record<LimitName, number>>>;

/** Limits that must rise in this order. */
export const ASCENDING_LIMITS: readonly (readonly LimitName[])[] = [
  ['rpmIdleMin', 'rpmContinuous', 'rpmMax'],
  ['manifoldPressureMin', 'manifoldPressureMax'],
  ['manifoldTemperatureFullPower', 'manifoldTemperatureMax'],
  ['oilPressureIdleMin', 'oilPressureMin', 'oilPressureMax', 'oilPressureColdMax'],
  ['oilTemperatureMin', 'oilTemperatureBestMin', 'oilTemperatureBestMax', 'oilTemperatureMax'],
  ['fuelPressureMin', 'fuelPressureMax'],
  ['voltageMin', 'voltageMax'],
  ['ecuVoltageMin', 'ecuVoltageMax'],
  ['currentMin', 'currentMax'],
  ['rotorRpmMin', 'rotorRpmMax'],
];
