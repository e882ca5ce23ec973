import type { ReactElement } from 'react';

const SHAPES = {
  play: 'M3 1l12 7-12 7z',
  pause: 'M3 1h4v14H3zM9 1h4v14H9z',
  stepBack: 'M2 2h2v12H2zM14 2v12L5 8z',
  stepOn: 'M12 2h2v12h-2zM2 2v12l9-6z',
  earlier: 'M10 1l2 2-5 5 5 5-2 2-7-7z',
  later: 'M6 1L4 3l5 5-5 5 2 2 7-7z',
  plus: 'M7 1h2v6h6v2H9v6H7V9H1V7h6z',
  minus: 'M1 7h14v2H1z',
};

export interface IconButtonProps {
  readonly icon: keyof typeof SHAPES;
  readonly label: string;
  readonly disabled?: boolean;
  readonly onClick: () => void;
}

export function IconButton({ icon, label, ...button }: IconButtonProps): ReactElement {
  return (
    <button className="icon-button" aria-label={label} {...button}>
      <svg viewBox="0 0 16 16">
        <path d={SHAPES[icon]} />
      </svg>
    </button>
  );
}
