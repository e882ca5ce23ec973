// Writing even the same value makes the browser lay out and paint again.

export function setText(element: Element | null, text: string): void {
  if (!element || element.textContent === text) return;
  if (element.firstChild instanceof Text) element.firstChild.data = text;
  else element.textContent = text;
}

export function setAttribute(element: Element | null, name: string, value: string): void {
  if (element && element.getAttribute(name) !== value) element.setAttribute(name, value);
}
