import type { Catalogue } from '#shared/signals/catalogue';
import type { Option } from '../../../controls/Picker';
import { useTelemetry } from '../../../store/store';

/** All that has been heard, and the first of each family that has not. What the pilot sees comes first. */
export function signalOptions(catalogue: Catalogue): (Option<string> & { readonly resolved: boolean })[] {
  const firsts = Object.keys(catalogue.signals).map((family) => family.replaceAll('#', '1'));
  return [...new Set([...firsts, ...useTelemetry.getState().readings.keys()])]
    .flatMap((signal) => {
      const { label, quantity, lifetimeMs } = catalogue.describe(signal) ?? {};
      // A circuit's signal is named by its place in a list that can be reordered. It has limits of its own.
      if (!label || quantity === 'code' || signal.startsWith('circuit')) return [];
      return {
        value: signal,
        label,
        detail: signal,
        group: catalogue.ownerOf(signal),
        resolved: lifetimeMs === undefined,
      };
    })
    .sort(
      (a, b) =>
        Number(b.resolved) - Number(a.resolved) || a.value.localeCompare(b.value, 'en', { numeric: true }),
    );
}
