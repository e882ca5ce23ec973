import { useState, type KeyboardEvent, type ReactElement, type ReactNode } from 'react';
import { Dialog } from './Dialog';
import './entry.css';

const LAYERS = {
  lower: '1234567890qwertyuiopasdfghjkl/zxcvbnm-._',
  upper: '1234567890QWERTYUIOPASDFGHJKL/ZXCVBNM-._',
  symbols: '1234567890!"#$%&\'()*+,:;<=>?@\\°µäöüßéèñ²',
};

export interface KeyboardProps {
  readonly title: string;
  readonly initial?: string;
  readonly maxLength?: number;
  /** It closes after this. */
  readonly onEnter: (text: string) => void;
  readonly onClose: () => void;
  /** More buttons, beside the text. */
  readonly children?: ReactNode;
}

/** A dialog that asks for a line of text, by touch, by a knob or from a real keyboard. */
export function Keyboard({
  title,
  initial = '',
  maxLength = 200,
  onEnter,
  onClose,
  children,
}: KeyboardProps): ReactElement {
  const [text, setText] = useState(initial);
  const [layer, setLayer] = useState<keyof typeof LAYERS>('lower');

  const type = (more: string): void => setText((before) => (before + more).slice(0, maxLength));
  const erase = (): void => setText((before) => before.slice(0, -1));
  const enter = (): void => {
    onEnter(text.trim());
    onClose();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    // A knob presses the focused key with Enter or Space. Typing takes the focus back from it.
    const onAKey = event.target instanceof HTMLButtonElement && (event.key === 'Enter' || event.key === ' ');
    const isShortcut = (event.ctrlKey && !event.altKey) || event.metaKey;
    if (onAKey || isShortcut) return;
    if (event.key === 'Enter') enter();
    else if (event.key === 'Backspace') erase();
    else if (event.key.length === 1) type(event.key);
    else return;
    event.preventDefault();
    if (event.currentTarget instanceof HTMLElement) event.currentTarget.focus();
  };
  const layerKey = (name: keyof typeof LAYERS, caption: string): ReactElement => (
    <button aria-pressed={layer === name} onClick={() => setLayer(layer === name ? 'lower' : name)}>
      {caption}
    </button>
  );

  return (
    <Dialog title={title} onClose={onClose} onKeyDown={onKeyDown}>
      <div className="keyboard-entry">
        <output>
          <span>{text}_</span>
        </output>
        {children}
      </div>
      <div className="keyboard">
        <div className="keyboard-letters">
          {LAYERS[layer].split('').map((letter, place) => (
            <button key={place} onClick={() => type(letter)}>
              {letter}
            </button>
          ))}
        </div>
        <div className="keyboard-actions">
          <button onClick={erase}>Del</button>
          <button onClick={() => setText('')}>Clear</button>
          {layerKey('upper', 'Shift')}
          {layerKey('symbols', 'Sym')}
          <button className="keyboard-wide" onClick={() => type(' ')}>
            Space
          </button>
          <button className="keyboard-wide" onClick={enter}>
            Enter
          </button>
        </div>
      </div>
    </Dialog>
  );
}
