import { useState, type ReactElement } from 'react';
import { distance } from '#shared/geo/geodesy';
import {
  activateLeg,
  addRoutePoint,
  cancelDirect,
  MAX_ROUTE_POINTS,
  moveRoutePoint,
  removeRoutePoint,
  reverseRoute,
  routeTopic,
  setRoute,
  type RoutePoint,
} from '#shared/monitor/navigation/messages';
import { Confirmation } from '../controls/Confirmation';
import { Dialog } from '../controls/Dialog';
import { Picker, type Option } from '../controls/Picker';
import { act, send } from '../store/connection';
import { useTopic, useUnit } from '../store/topics';
import { FindPlace } from './FindPlace';
import { ImportDialog } from './ImportDialog';
import { NavData } from './NavData';
import { closeNavigation } from './open';
import { distanceInWords } from './words';

type Step =
  | { readonly kind: 'point' | 'add'; readonly index: number }
  | { readonly kind: 'clear' }
  | { readonly kind: 'import' };

export default function RouteDialog(): ReactElement {
  const { name, points, active, leg } = useTopic(routeTopic);
  const unit = useUnit('distance');
  const [step, setStep] = useState<Step>();
  const back = (): void => setStep(undefined);

  if (step?.kind === 'import') return <ImportDialog onClose={back} />;
  if (step?.kind === 'clear')
    return (
      <Confirmation
        title="Clear the route"
        verb="Clear"
        run={() => send(setRoute, { name: '', points: [] })}
        onClose={back}
      >
        <p>All of its points will go.</p>
      </Confirmation>
    );
  if (step?.kind === 'add') {
    const add = (point: RoutePoint): void => {
      act(addRoutePoint, { point, index: step.index });
      back();
    };
    return <FindPlace title="Add to the route" onPick={add} onClose={back} />;
  }
  if (step?.kind === 'point') {
    const { index } = step;
    const options: Option<() => void>[] = [
      { label: 'Direct to', value: () => act(activateLeg, { index, direct: true }) },
      { label: 'Fly the leg to it', value: () => act(activateLeg, { index }) },
      { label: 'Insert before', value: () => setStep({ kind: 'add', index }) },
      { label: 'Move up', value: () => act(moveRoutePoint, { index, to: Math.max(0, index - 1) }) },
      { label: 'Move down', value: () => act(moveRoutePoint, { index, to: index + 1 }) },
      { label: 'Remove', value: () => act(removeRoutePoint, { index }) },
    ];
    return (
      <Picker title={points[index]?.name ?? ''} options={options} onPick={(run) => run()} onClose={back} />
    );
  }

  return (
    <Dialog title={name ? `Route: ${name}` : 'Route'} onClose={closeNavigation}>
      <div className="button-row">
        <button
          disabled={points.length >= MAX_ROUTE_POINTS}
          onClick={() => setStep({ kind: 'add', index: points.length })}
        >
          Add
        </button>
        <button onClick={() => setStep({ kind: 'import' })}>Import</button>
        <button disabled={points.length < 2} onClick={() => act(reverseRoute, {})}>
          Reverse
        </button>
        <button disabled={points.length === 0} onClick={() => setStep({ kind: 'clear' })}>
          Clear
        </button>
      </div>
      {active !== null && <NavData whole />}
      {active === null && leg && points.length > 0 && (
        <button onClick={() => act(cancelDirect, {})}>
          Cancel direct to {leg.to.name}, and fly this route
        </button>
      )}
      <div className="nav-list">
        {points.map((point, index) => (
          <button
            key={index}
            className="nav-place"
            data-active={index === active}
            onClick={() => setStep({ kind: 'point', index })}
          >
            <b>{index === active ? `TO ${point.name}` : point.name}</b>
            {index > 0 && (
              <output>{distanceInWords(distance(points[index - 1] ?? point, point), unit)}</output>
            )}
          </button>
        ))}
      </div>
    </Dialog>
  );
}
