/**
 * What a pilot would trip over: text that is clipped or overlaps other text, anything that scrolls, and a small touch
 * target. Text inside `[data-moving]`, such as a tape's numbers, is meant to slide under things and is left out.
 */
export function layoutFaults(page) {
  return page.evaluate(async () => {
    await document.fonts.ready;
    const faults = [];
    const visible = (element) => element.checkVisibility({ checkOpacity: true, checkVisibilityCSS: true });
    const scope = [...document.querySelectorAll('[role=dialog]')].at(-1) ?? document.body;

    const texts = [];
    const walker = document.createTreeWalker(scope, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const { parentElement: element, data } = walker.currentNode;
      if (!data.trim() || !visible(element) || element.closest('[data-moving]')) continue;
      const range = document.createRange();
      range.selectNodeContents(walker.currentNode);
      for (const { left, right, top, bottom, height, width } of range.getClientRects()) {
        // A line's box is taller than its letters.
        const [x, y] = [1, height * 0.2];
        if (width > 0)
          texts.push({
            text: data.trim(),
            element,
            left: left + x,
            right: right - x,
            top: top + y,
            bottom: bottom - y,
          });
      }
    }

    for (const [index, a] of texts.entries()) {
      for (let box = a.element; box; box = box.parentElement) {
        const clips = getComputedStyle(box).overflow !== 'visible' || box.matches('.page, .screen, button');
        if (!clips || box === document.body || box.ownerSVGElement) continue;
        const { left, right, top, bottom } = box.getBoundingClientRect();
        if (a.left < left || a.right > right || a.top < top || a.bottom > bottom)
          faults.push(`clipped: ${a.text}`);
      }
      for (const b of texts.slice(index + 1)) {
        if (a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
          faults.push(`overlap: ${a.text} / ${b.text}`);
      }
    }

    for (const element of scope.querySelectorAll('*')) {
      const scrolls =
        element.scrollHeight > element.clientHeight + 1 || element.scrollWidth > element.clientWidth + 1;
      if (scrolls && /auto|scroll/.test(getComputedStyle(element).overflow))
        faults.push(`scrolls: ${element.className}`);
      if (!element.matches('button, input, select') || !visible(element)) continue;
      const { width, height } = element.getBoundingClientRect();
      if (Math.min(width, height) < 47.5)
        faults.push(`small target: ${element.ariaLabel ?? element.textContent}`);
    }
    return [...new Set(faults)];
  });
}
