import type { ReactElement } from 'react';
import type { SentCommand } from '#shared/ipc/turbine';

/** Shows as many as there is room for, the newest first. */
export function CommandList({ commands }: { readonly commands: readonly SentCommand[] }): ReactElement {
  return (
    <ul className="turbine-commands" aria-label="Commands">
      {commands.slice(0, 6).map(({ text, status }, index) => (
        <li key={index} data-answer={status}>
          <span>{text}</span> <span>{status}</span>
        </li>
      ))}
    </ul>
  );
}
