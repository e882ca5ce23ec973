import type { ReactElement } from 'react';
import type { FlightSignal } from '#shared/monitor/flight/signals';
import { Readout, type ReadoutProps } from '../../instruments/Readout';
import { useIsFitted } from './fitted';

/** A readout that is left out where the installation has nothing to feed it. It keeps its cell, so that the others stay put. */
export function IfFitted(props: ReadoutProps & { readonly signal: FlightSignal }): ReactElement {
  return useIsFitted()(props.signal) ? <Readout {...props} /> : <span />;
}
