import type { ReactElement } from 'react';
import { formatNumber } from '#shared/signals/units';
import { Digits } from '../../instruments/Readout';
import { extentOf, formatRange, spellsOf, type Line, type Panel } from './panels';

/** The values to show: those in one bucket, the highest in view, or the ones on the instruments. */
export type Showing = number | 'highest' | 'now';

export function Legend({ panel: { lines }, showing }: { panel: Panel; showing: Showing }): ReactElement {
  return (
    <ul className="trend-legend">
      {lines.map((line, index) => (
        <li key={line.signal}>
          <span className="trend-name" style={{ color: line.colour }} data-moving>
            {lines.length > 1 && <b>{index + 1}</b>}
            {line.label}
          </span>
          <Value line={line} showing={showing} />
          {!line.stateName && <span className="unit">{line.unit.symbol}</span>}
        </li>
      ))}
    </ul>
  );
}

function Value({
  line: { signal, ranges, unit, stateName },
  showing,
}: {
  line: Line;
  showing: Showing;
}): ReactElement {
  if (stateName) {
    if (showing === 'now')
      return <Digits signal={signal} format={(value) => stateName(value) ?? String(value)} />;
    // No state is the highest, so the last in view stands for them.
    const spells = spellsOf(ranges);
    const spell =
      showing === 'highest' ? spells.at(-1) : spells.find(({ from, to }) => from <= showing && showing < to);
    const name = spell && `${showing === 'highest' ? 'last: ' : ''}${stateName(spell.value) ?? ''}`;
    return <output data-trend={signal}>{name ?? 'no data'}</output>;
  }
  if (showing === 'now')
    return (
      <Digits signal={signal} format={unit.symbol ? undefined : (value) => formatNumber(value, unit.step)} />
    );
  const range = showing === 'highest' ? extentOf(ranges) : ranges[showing];
  const text =
    range && (showing === 'highest' ? formatNumber(range[1], unit.step) : formatRange(range, unit));
  return <output data-trend={signal}>{text ?? 'no data'}</output>;
}
