import { useEffect, useRef, type ReactElement } from 'react';
import type { Report } from '#shared/ipc/report';
import { Dialog } from '../controls/Dialog';
import { download } from '../controls/download';
import { scrollByKey } from '../controls/scroll-by-key';
import './report.css';

export interface ReportDialogProps {
  readonly report: Report;
  readonly onClose: () => void;
}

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

export function ReportDialog({ report, onClose }: ReportDialogProps): ReactElement {
  const paper = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (paper.current) mount(paper.current, report.html);
  }, [report]);

  const save = (): void => download(report.path.replace(/.*[/\\]/, ''), 'text/html', report.html);

  return (
    <Dialog title="Report" onClose={onClose} onKeyDown={(event) => scrollByKey(event, paper.current)}>
      <div className="report">
        <div ref={paper} className="report-paper" />
        <p className="report-saved">
          <span>Saved as {report.path}</span>
          {!window.crosscheck && <button onClick={save}>Download</button>}
        </p>
      </div>
    </Dialog>
  );
}
