import { useState, type ReactElement } from 'react';
import { create } from 'zustand';
import { MOST } from '#shared/config/custom';
import { modeTopic } from '#shared/ipc/status';
import { useConfig, useTopic, useViewOnly } from '../../store/topics';
import { Grid } from './Grid';
import { LayoutDialog } from './LayoutDialog';
import { saveItem } from './save';
import './custom.css';

/** It outlasts a visit to another page. */
const useTurnedTo = create(() => ({ index: 0 }));

export default function CustomPage(): ReactElement {
  const { pages } = useConfig().custom;
  const index = Math.min(useTurnedTo().index, pages.length - 1);
  const layout = pages[index];
  const viewOnly = useViewOnly();
  // A replay shows the recorded pages, which are not the ones that an edit would change.
  const mayEdit = useTopic(modeTopic) !== 'replay' && !viewOnly;
  const [state, setState] = useState<'watching' | 'editing' | 'arranging'>('watching');
  const editing = mayEdit && state !== 'watching';

  const addPage = (): void => {
    saveItem([pages.length], { name: `Page ${pages.length + 1}` });
    useTurnedTo.setState({ index: pages.length });
    setState('editing');
  };

  return (
    <div className="custom">
      <header>
        <div className="custom-tabs">
          {pages.map(({ name }, place) => (
            <button
              key={place}
              aria-pressed={place === index}
              onClick={() => useTurnedTo.setState({ index: place })}
            >
              {name}
            </button>
          ))}
        </div>
        {mayEdit && (editing || !layout) && pages.length < MOST.pages && (
          <button onClick={addPage}>New page</button>
        )}
        {editing && layout && <button onClick={() => setState('arranging')}>Layout</button>}
        {mayEdit && layout && (
          <button onClick={() => setState(editing ? 'watching' : 'editing')}>
            {editing ? 'Done' : 'Edit'}
          </button>
        )}
      </header>
      {layout ? (
        <Grid key={index} layout={layout} index={index} editing={editing} />
      ) : (
        <p className="custom-note">This profile has no pages of its own. They can show any signal.</p>
      )}
      {editing && layout && state === 'arranging' && (
        <LayoutDialog layout={layout} index={index} onClose={() => setState('editing')} />
      )}
    </div>
  );
}
