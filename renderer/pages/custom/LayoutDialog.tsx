import { useState, type ReactElement } from 'react';
import { fits, MOST, type Layout } from '#shared/config/custom';
import { Dialog } from '../../controls/Dialog';
import { Keyboard } from '../../controls/Keyboard';
import { save, saveItem } from './save';

interface LayoutDialogProps {
  readonly layout: Layout;
  readonly index: number;
  readonly onClose: () => void;
}

/** A page's name and grid. */
export function LayoutDialog({ layout, index, onClose }: LayoutDialogProps): ReactElement {
  const [asking, setAsking] = useState<'name' | 'removal'>();
  const back = (): void => setAsking(undefined);
  const remove = (): void => {
    onClose();
    saveItem([index]);
  };
  return (
    <>
      <Dialog title={layout.name} onClose={onClose}>
        {(['columns', 'rows'] as const).map((key) => (
          <div key={key} className="button-row">
            <span className="label custom-caption">{key}</span>
            {Array.from({ length: MOST[key] }, (_, less) => less + 1).map((count) => (
              <button
                key={count}
                aria-label={`${count} ${key}`}
                aria-pressed={count === layout[key]}
                disabled={!layout.tiles.every((tile) => fits(tile, { ...layout, [key]: count }, []))}
                onClick={() => save([index], { [key]: count })}
              >
                {count}
              </button>
            ))}
          </div>
        ))}
        <div className="button-row">
          <button onClick={() => setAsking('name')}>Rename</button>
          <button onClick={() => setAsking('removal')}>Remove page</button>
        </div>
      </Dialog>
      {asking === 'name' && (
        <Keyboard
          title="Name"
          initial={layout.name}
          maxLength={MOST.nameLength}
          onEnter={(name) => save([index], { name: name || layout.name })}
          onClose={back}
        />
      )}
      {asking === 'removal' && (
        <Dialog title={`Remove ${layout.name} and its tiles?`} onClose={back}>
          <div className="button-row">
            <button onClick={remove}>Remove</button>
            <button onClick={back}>Keep</button>
          </div>
        </Dialog>
      )}
    </>
  );
}
