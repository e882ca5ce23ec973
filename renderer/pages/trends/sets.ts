import { MAX_TREND_SIGNALS } from '#shared/ipc/trends';

/** Each pattern picks from the signals that a run has. A set with none of its first is not offered. */
const SETS: Readonly<Record<string, readonly RegExp[]>> = {
  Engine: [
    /^engine\d\.rpm$/,
    /^engine\d\.manifoldPressure$/,
    /^engine\d\.oilPressure$/,
    /^engine\d\.fuelFlow$/,
  ],
  Temperatures: [
    /^engine\d\.(oil|coolant)Temperature$/,
    /^engine1\.egt\d$/,
    /^engine1\.cht\d$/,
    /^engine2\.(egt|cht)Peak$/,
  ],
  'Lane A against B': [
    /^rotax\d\.[ab]\.rpm$/,
    /^rotax\d\.[ab]\.manifoldPressure$/,
    /^rotax\d\.[ab]\.ecuVoltage$/,
  ],
  Flight: [/^flight\.ias$/, /^flight\.groundSpeed$/, /^flight\.altitude$/, /^flight\.(pitch|roll)$/],
  'Turbine start': [
    /^jetcat\d+\.rpm(Setpoint)?$/,
    /^jetcat\d+\.egt$/,
    /^jetcat\d+\.pumpVoltage$/,
    /^jetcat\d+\.state$/,
  ],
  Power: [
    /^pdu\d+\.battery[AB]\.voltage$/,
    /^pdu\d+\.(battery[AB]|payload)\.current$/,
    /^pdu\d+\.temperature$/,
  ],
};

export const byName = new Intl.Collator('en', { numeric: true }).compare;

export interface SignalSet {
  readonly name: string;
  readonly signals: readonly string[];
}

export function setsOf(available: readonly string[]): SignalSet[] {
  const matching = (pattern: RegExp): string[] =>
    available.filter((signal) => pattern.test(signal)).sort(byName);
  return Object.entries(SETS).flatMap(([name, patterns]) => {
    const groups = patterns.map(matching);
    return groups[0]?.length ? { name, signals: groups.flat().slice(0, MAX_TREND_SIGNALS) } : [];
  });
}
