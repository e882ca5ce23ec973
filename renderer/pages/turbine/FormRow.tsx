import type { ReactElement, ReactNode } from 'react';

/** A labelled row of buttons in a dialog. */
export function FormRow({
  label,
  children,
}: {
  readonly label: string;
  readonly children: ReactNode;
}): ReactElement {
  return (
    <div className="button-row turbine-row" role="group" aria-label={label}>
      <span className="label">{label}</span>
      {children}
    </div>
  );
}
