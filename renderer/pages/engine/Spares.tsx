import type { ReactElement } from 'react';
import { Readout } from '../../instruments/Readout';

/** `kanardia.gearboxOilTemperature3` becomes `gbx temp 3`. */
function shortLabel(signal: string): string {
  return signal
    .replace('kanardia.', '')
    .replace('gearboxOil', 'gbx')
    .replace(/[A-Z]|\d+/g, ' $&')
    .replace('Temperature', 'temp')
    .replace('Pressure', 'press')
    .replace(' Voltage', '');
}

/** The Daqu's signals that no gauge takes, as plain numbers. */
export function Spares({ signals }: { readonly signals: readonly string[] }): ReactElement[] {
  return signals.map((signal) => <Readout key={signal} signal={signal} label={shortLabel(signal)} />);
}
