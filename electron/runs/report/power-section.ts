import { chart } from './chart';
import { extremes } from './extremes';
import { section, type Content } from './html';
import type { RunData } from './run-data';

export function powerSections(run: RunData): Content {
  const units = new Set(run.signals(/^pdu\d+\./).map((signal) => parseInt(signal.slice('pdu'.length))));
  return [...units].map((unit) => {
    const matching = (names: string): string[] => run.signals(new RegExp(`^pdu${unit}\\.${names}`));
    return section(
      `PDU ${unit}`,
      chart(run, { title: 'Battery voltage', signals: matching('battery.\\.voltage') }),
      chart(run, { title: 'Battery current', signals: matching('battery.\\.current') }),
      extremes(run, 'Range', matching(''), [run.whole]),
    );
  });
}
