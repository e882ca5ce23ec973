import { useLayoutEffect, useRef, type ReactElement, type ReactNode } from 'react';

const SMALLEST_REM = 0.5;
const HALVINGS = 6;

function overflows(box: HTMLElement): boolean {
  return [box, ...box.querySelectorAll('.readout, [data-fit]')].some(
    (part) =>
      part.scrollWidth > part.clientWidth + 1 || (part === box && part.scrollHeight > part.clientHeight + 1),
  );
}

function fit(box: HTMLElement, largestRem: number): void {
  const fitsAt = (rem: number): boolean => {
    box.style.fontSize = `${rem}rem`;
    return !overflows(box);
  };
  if (fitsAt(largestRem)) return;
  let [fits, tooLarge] = [SMALLEST_REM, largestRem];
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (fits + tooLarge) / 2;
    if (fitsAt(middle)) fits = middle;
    else tooLarge = middle;
  }
  fitsAt(fits);
}

export interface FitProps {
  readonly className: string;
  readonly largestRem?: number;
  readonly label?: string;
  readonly children: ReactNode;
}

/**
 * A box that takes the largest font size at which its content fits, for content that depends on what is
 * installed. No readout in it, and nothing marked `data-fit`, is left wider than its own box. It measures
 * when it renders, is resized or gains or loses an element, and never for a sample.
 */
export function Fit({ className, largestRem = 1, label, children }: FitProps): ReactElement {
  const box = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return;
    const refit = (): void => fit(element, largestRem);
    const observer = new ResizeObserver(refit);
    observer.observe(element);
    const parts = new MutationObserver((changes) => {
      const nodes = changes.flatMap(({ addedNodes, removedNodes }) => [...addedNodes, ...removedNodes]);
      if (nodes.some((node) => node instanceof Element)) refit();
    });
    parts.observe(element, { childList: true, subtree: true });
    document.fonts.addEventListener('loadingdone', refit);
    return () => {
      observer.disconnect();
      parts.disconnect();
      document.fonts.removeEventListener('loadingdone', refit);
    };
  });
  return (
    <section ref={box} className={className} aria-label={label}>
      {children}
    </section>
  );
}
