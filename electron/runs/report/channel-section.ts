import { chart } from './chart';
import { extremes } from './extremes';
import { section, type Content } from './html';
import type { RunData } from './run-data';

export function channelSection(run: RunData): Content {
  const signals = run.signals(/^channel\./);
  return (
    signals.length > 0 &&
    section(
      'Channels',
      signals.map((signal) => chart(run, { title: run.catalogue.label(signal), signals: [signal] })),
      extremes(run, 'Range', signals, [run.whole]),
    )
  );
}
