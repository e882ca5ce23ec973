/** The button whose name starts with these words, in the top dialog if one is open. */
export function button(page, name) {
  const scope = page.locator('.setup, .first-run, [role=dialog]').last();
  const pattern = new RegExp(`^${name.replace(/[.()]/g, '\\$&')}( |$)`);
  return scope.getByRole('button', { name: pattern }).first();
}

/** Real touches. Playwright's own `tap` cannot be switched on for an Electron window. */
export async function finger(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setTouchEmulationEnabled', { enabled: true });
  const tap = async (...names) => {
    for (const name of names) {
      const target = button(page, name);
      // A trial presses nothing. It waits until the button is enabled, in view and uncovered.
      await target.click({ trial: true });
      const { x, y, width, height } = await target.boundingBox();
      const touchPoints = [{ x: x + width / 2, y: y + height / 2 }];
      const watch = await page.evaluateHandle(() => ({
        clicked: new Promise((done) =>
          addEventListener('click', () => done(true), { capture: true, once: true }),
        ),
      }));
      // Sent together, or a busy machine would make a long press of them.
      await Promise.all([
        session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints }),
        session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] }),
      ]);
      await watch.evaluate(({ clicked }) => clicked);
    }
  };
  const type = async (text) => {
    for (const letter of text) await (/[A-Z]/.test(letter) ? tap('Shift', letter, 'Shift') : tap(letter));
    await tap('Enter');
  };
  return { tap, type };
}
