import type { ComponentProps, ReactElement, ReactNode } from 'react';

export interface RowProps extends Pick<
  ComponentProps<'button'>,
  'onClick' | 'role' | 'aria-checked' | 'aria-current' | 'disabled'
> {
  readonly label: string;
  readonly detail?: string;
  readonly value?: ReactNode;
  /** The value is not the user's own: it is missing, or comes from a preset. */
  readonly unset?: boolean;
}

export function Caption({ label, detail }: Pick<RowProps, 'label' | 'detail'>): ReactElement {
  return (
    <span className="setup-caption">
      {label} {detail && <small>{detail.replaceAll('`', '')}</small>}
    </span>
  );
}

/** One setting, whose whole width is the touch target. */
export function Row({ label, detail, value, unset, ...button }: RowProps): ReactElement {
  return (
    <button className="setup-row" {...button}>
      <Caption label={label} detail={detail} />{' '}
      <span className="setup-value" data-unset={unset}>
        {value}
      </span>
    </button>
  );
}

export function Group({
  title,
  note,
  children,
}: {
  title?: string;
  note?: string;
  children: ReactNode;
}): ReactElement {
  return (
    <section className="setup-group" aria-label={title}>
      {title && <h3>{title}</h3>}
      {note && <p className="setup-note">{note.replaceAll('`', '')}</p>}
      {children}
    </section>
  );
}
