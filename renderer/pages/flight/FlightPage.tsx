import type { ReactElement } from 'react';
import { Contained } from '../../frame/Contained';
import { Pfd } from './Pfd';
import './page.css';

export function FlightPage(): ReactElement {
  return (
    <div className="flight-page">
      <Contained>
        <Pfd />
      </Contained>
    </div>
  );
}
