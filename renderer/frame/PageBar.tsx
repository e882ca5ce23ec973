import type { ReactElement } from 'react';
import { useKey } from '../controls/keys';
import { goTo, type Navigation } from './navigation';
import { StopAll } from '../pages/turbine/StopButton';
import { Contained } from './Contained';

export function PageBar({ offered, current }: Navigation): ReactElement {
  const turn = (step: number): void => {
    const next = offered.at((offered.findIndex((name) => name === current) + step) % offered.length);
    if (next) goTo(next);
  };
  useKey('PageDown', () => turn(1));
  useKey('PageUp', () => turn(-1));

  return (
    <nav className="page-bar" aria-label="Pages">
      {offered.map((name) => (
        <button key={name} aria-current={name === current ? 'page' : undefined} onClick={() => goTo(name)}>
          {name}
        </button>
      ))}
      <Contained>
        <StopAll />
      </Contained>
    </nav>
  );
}
