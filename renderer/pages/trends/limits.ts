import { limitsOn, type Equipment } from '#shared/monitor/registry/limits';

export interface LimitLine {
  /** In the signal's held unit. */
  readonly value: number;
  readonly level: 'caution' | 'warning';
}

/** The resolved signals that show the same value as a device's own, and so lend it their limits. */
function shownAs(signal: string, { powerplant }: Equipment): string[] {
  const onFlight = /^(?:kanardia|engine\d)\.(.+)/.exec(signal)?.[1];
  const onEngines = powerplant.engines.flatMap(({ engine, sensors }) => {
    const name =
      new RegExp(`^rotax${engine}\\.[ab]\\.(\\w+)$`).exec(signal)?.[1] ??
      Object.keys(sensors).find((key) => sensors[key] === signal);
    return name ? `engine${engine}.${name}` : [];
  });
  return onFlight ? [...onEngines, `flight.${onFlight}`] : onEngines;
}

export function limitLines(signal: string, equipment: Equipment): LimitLine[] {
  return (
    [signal, ...shownAs(signal, equipment)]
      .flatMap((each) => limitsOn(each, equipment))
      // With no flap position beside it, a line at the flap speed would read as broken all through the cruise.
      .flatMap(({ name, value, level }) =>
        level === 'advisory' || name === 'maxFlaps' ? [] : { value, level },
      )
  );
}
