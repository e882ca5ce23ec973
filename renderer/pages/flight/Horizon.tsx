import { useRef, type ReactElement } from 'react';
import { setAttribute } from '../../instruments/dom';
import { horizonTransform, type HorizonRoom } from './geometry';
import { useSmoothed } from './useSmoothed';

interface HorizonProps {
  readonly perDegree: number;
  readonly room: HorizonRoom;
  /** Further than any corner of the screen is from the horizon. */
  readonly extent: number;
}

/** Sky and ground, about an origin at the aircraft symbol. */
export function Horizon({ perDegree, room, extent }: HorizonProps): ReactElement {
  const world = useRef<SVGGElement>(null);
  useSmoothed(['flight.pitch', 'flight.roll'], (pitch, roll) => {
    if (pitch !== null && roll !== null)
      setAttribute(world.current, 'transform', horizonTransform(pitch * perDegree, roll, room));
  });
  return (
    <>
      <rect className="pfd-sky" x={-extent} y={-extent} width={2 * extent} height={2 * extent} />
      <g ref={world} data-part="horizon">
        <rect className="pfd-ground" x={-extent} width={2 * extent} height={extent} />
        <path className="pfd-horizon" d={`M${-extent} 0H${extent}`} />
      </g>
    </>
  );
}
