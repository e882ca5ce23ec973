import type { ReactElement } from 'react';
import { Readout } from '../../instruments/Readout';

/** A signal that ends in `gearboxOilTemperature3` becomes `gbx temp 3`. */
function shortLabel(signal: string): string {
  return signal
    .replace(/^\w+\./, '')
    .replace('gearboxOil', 'gbx')
    .replace(/[A-Z]|\d+/g, ' $&')
    .replace('Temperature', 'temp')
    .replace('Pressure', 'press')
    .replace(' Voltage', '');
}

/** Engine sensors that no gauge takes, as plain numbers. */
export function Spares({ signals }: { readonly signals: readonly string[] }): ReactElement[] {
  return signals.map((signal) => <Readout key={signal} signal={signal} label={shortLabel(signal)} />);
}
