import { useState, type ReactElement } from 'react';
import type { Catalogue } from '#shared/signals/catalogue';
import { Picker, type Option, type PickerProps } from '../../controls/Picker';
import { useTelemetry } from '../../store/store';
import { useCatalogue } from '../../store/topics';

/** The whole catalogue, states and switches included. The user's own channels come first, then what has a number. */
function optionsOf(catalogue: Catalogue): Option<string>[] {
  const { readings } = useTelemetry.getState();
  const rank = (signal: string): number =>
    signal.startsWith('channel.') ? 0 : 1 + Number((readings.get(signal)?.value ?? null) === null);
  const unheard = Object.keys(catalogue.signals).map((family) => family.replaceAll('#', '1'));
  return [...new Set([...readings.keys(), ...unheard])]
    .sort((a, b) => rank(a) - rank(b))
    .map((value) => ({
      value,
      label: catalogue.label(value),
      detail: value,
      group: catalogue.ownerOf(value),
    }));
}

export function SignalPicker(
  props: Pick<PickerProps<string>, 'chosen' | 'onPick' | 'onClose'>,
): ReactElement {
  const catalogue = useCatalogue();
  // Made once, so that no button moves under a finger.
  const [options] = useState(() => optionsOf(catalogue));
  return <Picker title="Signal" options={options} {...props} />;
}
