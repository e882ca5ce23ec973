const THEME = [
  'white',
  'grey',
  'cyan',
  'magenta',
  'amber',
  'red',
  'green',
  'airspace-controlled',
  'airspace-restricted',
  'airspace-other',
  'ground',
] as const;

export type Palette = Readonly<Record<(typeof THEME)[number], string>> & {
  readonly night: boolean;
  /** From 0 to 1. Pictures cannot pass through the theme, so they are dimmed by this. */
  readonly brightness: number;
};

/** A canvas cannot use the theme's variables, so an element is made to work them out. */
export function readPalette(element: HTMLElement): Palette {
  const style = getComputedStyle(element);
  const colours = THEME.map((name) => {
    element.style.color = `var(--${name})`;
    return [name, style.color];
  });
  element.style.color = '';
  return {
    ...(Object.fromEntries(colours) as Record<(typeof THEME)[number], string>),
    night: document.documentElement.dataset.night === 'true',
    brightness: parseFloat(style.getPropertyValue('--brightness')) / 100,
  };
}

/** Calls back when the dimmer or the night palette changes, until the returned function is called. */
export function watchPalette(changed: () => void): () => void {
  const observer = new MutationObserver(changed);
  observer.observe(document.documentElement, { attributeFilter: ['style', 'data-night'] });
  return () => observer.disconnect();
}
