import { useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { parseChecklists } from '#shared/checklists/parse';
import { Dialog } from '../../../controls/Dialog';
import { Keyboard } from '../../../controls/Keyboard';
import { DiscardDialog } from '../form/Draft';
import { useForm } from '../form/form';
import './editor.css';

const LONGEST_LINE = 1000;

interface EditorProps {
  readonly saved: string;
  readonly initial: string;
  readonly onClose: () => void;
}

/** Arrows move the caret, until it is at an end of the text. Then they move the focus on, so a knob is never trapped. */
function keepArrows(event: KeyboardEvent<HTMLTextAreaElement>): void {
  const { selectionStart, selectionEnd, value } = event.currentTarget;
  const goesBack = /^Arrow(Up|Left)$/.test(event.key) && selectionEnd > 0;
  const goesOn = /^Arrow(Down|Right)$/.test(event.key) && selectionStart < value.length;
  if (goesBack || goesOn) event.stopPropagation();
}

/** The Markdown as it is. With no keyboard, the line at the caret is changed on the screen's own. */
export function Editor({ saved, initial, onClose }: EditorProps): ReactElement {
  const { edit } = useForm();
  const [text, setText] = useState(initial.replace(/\r\n?/g, '\n'));
  const [typing, setTyping] = useState<{ readonly place: number; readonly isNew: boolean }>();
  const [leaving, setLeaving] = useState(false);
  const area = useRef<HTMLTextAreaElement>(null);
  const lines = text.split('\n');

  const type = (isNew: boolean): void => {
    const place = text.slice(0, area.current?.selectionStart).split('\n').length - 1;
    setTyping({ place: isNew ? place + 1 : place, isNew });
  };
  const save = (): void =>
    void edit({ path: ['checklists', 'markdown'], value: text }).then((done) => done && onClose());

  return (
    <Dialog title="Checklists" onClose={text === saved ? onClose : () => setLeaving(true)}>
      <textarea
        ref={area}
        className="checklists-markdown"
        aria-label="Markdown"
        tabIndex={0}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={keepArrows}
      />
      <div className="setup-actions">
        <p role="status">Lists: {parseChecklists(text).length}</p>
        <button onClick={() => type(false)}>Change line</button>
        <button onClick={() => type(true)}>Add line</button>
        <button onClick={save}>Save</button>
      </div>
      {typing && (
        <Keyboard
          title={`Line ${typing.place + 1}`}
          initial={typing.isNew ? '- ' : lines[typing.place]}
          maxLength={LONGEST_LINE}
          onEnter={(line) => setText(lines.toSpliced(typing.place, typing.isNew ? 0 : 1, line).join('\n'))}
          onClose={() => setTyping(undefined)}
        />
      )}
      {leaving && <DiscardDialog title="The text" onDiscard={onClose} onKeep={() => setLeaving(false)} />}
    </Dialog>
  );
}
