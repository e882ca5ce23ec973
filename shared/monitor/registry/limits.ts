import type { EmpirbusConfig } from '../../protocols/empirbus/options';
import type { Limit } from '../alerts/limit';
import type { AlertSections } from '../alerts/options';
import { channelLimits } from '../channels/limits';
import type { ChannelSections } from '../channels/options';
import { customLimit } from '../custom-alerts/limits';
import { engineLimitsOn } from '../engine/limits';
import type { PistonSpec } from '../engine/messages';
import { flightLimits } from '../flight/limits';
import type { FlightConfig } from '../flight/options';
import { fuelLimits } from '../fuel/limits';
import type { FuelConfig } from '../fuel/options';
import { circuitLimits, pduLimits } from '../power/limits';
import type { PduConfig } from '../power/options';
import { turbineLimits, type NumberedTurbine } from '../turbine/limits';
import type { TurbineConfig } from '../turbine/options';

interface Sections extends AlertSections, ChannelSections {
  readonly flight: FlightConfig;
  readonly fuel: FuelConfig;
  readonly turbine: TurbineConfig;
  readonly pdu: PduConfig;
  readonly empirbus: EmpirbusConfig;
}

/** A configuration, with the engines that it was found to describe: a preset may be guessed from the bus. */
export interface Equipment {
  readonly config: Sections;
  readonly powerplant: { readonly engines: readonly PistonSpec[] };
  readonly turbines: readonly NumberedTurbine[];
}

const unitsIn = (signal: string): number[] =>
  /^(?:pdu|power)(\d+)\./.exec(signal)?.slice(1).map(Number) ?? [];

/** A line for each monitor that has limits. It may give those on other signals too. */
const SOURCES: readonly ((equipment: Equipment, signal: string) => readonly Limit[])[] = [
  ({ config }) => flightLimits(config.flight),
  ({ powerplant }, signal) => powerplant.engines.flatMap((engine) => engineLimitsOn(signal, engine)),
  ({ config }) => fuelLimits(config.fuel),
  ({ config, turbines }) => turbines.flatMap((turbine) => turbineLimits(config.turbine, turbine)),
  ({ config }, signal) => unitsIn(signal).flatMap((unit) => Object.values(pduLimits(config.pdu, unit))),
  ({ config }) => config.empirbus.circuits.flatMap(circuitLimits),
  ({ config }) => config.channels.flatMap(channelLimits),
  ({ config }) => config.alerts.custom.map(customLimit),
];

/** Every limit on a signal, the user's own alerts included. */
export function limitsOn(signal: string, equipment: Equipment): Limit[] {
  return SOURCES.flatMap((source) => source(equipment, signal)).filter((limit) => limit.signal === signal);
}
