import { useRef, type ReactElement } from 'react';
import type { Notice } from '#shared/ipc/support';
import { Dialog } from '../../../controls/Dialog';
import { scrollByKey } from '../../../controls/scroll-by-key';
import './notice.css';

export function NoticeDialog({ notice, onClose }: { notice: Notice; onClose: () => void }): ReactElement {
  const text = useRef<HTMLDivElement>(null);
  return (
    <Dialog title={notice.name} onClose={onClose} onKeyDown={(event) => scrollByKey(event, text.current)}>
      <div ref={text} className="licence-text">
        {notice.text}
      </div>
    </Dialog>
  );
}
