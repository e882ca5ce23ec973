import { useEffect, useRef, type KeyboardEvent, type ReactElement } from 'react';
import type { Report } from '#shared/ipc/report';
import { Dialog } from '../controls/Dialog';
import './report.css';

export interface ReportDialogProps {
  readonly report: Report;
  readonly onClose: () => void;
}

const SCROLL_KEYS: Readonly<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1 };

/** Not a frame or a window, since either would take the keyboard, and the stop key with it. */
function mount(host: HTMLElement, html: string): void {
  // The content security policy forbids a style element, even to parse, but allows a sheet that a script made.
  const [, css = '', body = ''] = /<style>(.*?)<\/style>.*?<body>(.*)<\/body>/s.exec(html) ?? [];
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [sheet];
  root.innerHTML = body;
}

function download({ html, path }: Report): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([html], { type: 'text/html' }));
  link.download = path.replace(/.*[/\\]/, '');
  link.click();
  URL.revokeObjectURL(link.href);
}

export function ReportDialog({ report, onClose }: ReportDialogProps): ReactElement {
  const paper = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (paper.current) mount(paper.current, report.html);
  }, [report]);

  const scroll = (event: KeyboardEvent): void => {
    const direction = SCROLL_KEYS[event.key];
    if (direction === undefined || !paper.current) return;
    const { scrollTop, clientHeight } = paper.current;
    paper.current.scrollBy(0, (direction * clientHeight) / 2);
    // At either end the key moves the focus, so that a knob alone can still reach Close.
    if (paper.current.scrollTop !== scrollTop) event.preventDefault();
  };

  return (
    <Dialog title="Report" onClose={onClose} onKeyDown={scroll}>
      <div className="report">
        <div ref={paper} className="report-paper" />
        <p className="report-saved">
          <span>Saved as {report.path}</span>
          {location.protocol !== 'file:' && <button onClick={() => download(report)}>Download</button>}
        </p>
      </div>
    </Dialog>
  );
}
