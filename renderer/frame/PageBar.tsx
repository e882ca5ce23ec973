import { useState, type ReactElement } from 'react';
import { Contained } from '../controls/Contained';
import { goTo } from '../controls/go-to';
import { useKey } from '../controls/keys';
import { Picker } from '../controls/Picker';
import { StopAll } from '../pages/turbine/StopButton';
import { StopPending } from '../pages/turbine/StopPending';
import type { Navigation } from './navigation';
import { groupPages } from './page-groups';

export function PageBar({ offered, current }: Navigation): ReactElement {
  const [choosing, setChoosing] = useState(false);
  const turn = (step: number): void => {
    const next = offered.at((offered.findIndex((name) => name === current) + step) % offered.length);
    if (next) goTo(next);
  };
  useKey('PageDown', () => turn(1));
  useKey('PageUp', () => turn(-1));

  const { direct, grouped } = groupPages(offered);
  const shownFromGroup = grouped.find((name) => name === current);
  return (
    <nav className="page-bar" aria-label="Pages">
      {direct.map((name) => (
        <button
          key={name}
          aria-current={name === current ? 'page' : undefined}
          onClick={() => {
            setChoosing(false);
            goTo(name);
          }}
        >
          {name}
        </button>
      ))}
      {grouped.length > 0 && (
        <button
          aria-label="More pages"
          aria-current={shownFromGroup && 'page'}
          aria-expanded={choosing}
          onClick={() => setChoosing(!choosing)}
        >
          {shownFromGroup ?? 'more'}…
        </button>
      )}
      {choosing && (
        <Picker
          title="Pages"
          options={grouped.map((name) => ({ value: name, label: name.toUpperCase() }))}
          chosen={current}
          onPick={goTo}
          onClose={() => setChoosing(false)}
        />
      )}
      <Contained>
        <StopPending />
      </Contained>
      <Contained>
        <StopAll />
      </Contained>
    </nav>
  );
}
