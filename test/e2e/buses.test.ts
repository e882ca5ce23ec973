import { expect, it, onTestFinished } from 'vitest';
import { LANE_A_RPM, repeat } from '#test/buses';
import { describeWith } from '#test/needs';
import { serve } from '#test/product';
import { Cable, slcanLine } from '#test/pty';
import { openBrowser, openPage, readout } from '#test/screens';

describeWith(['chromium', 'socat'], 'the buses page', () => {
  it('leads an installer through a half-wired Rotax, by touch', async () => {
    const cable = await new Cable().plug();
    onTestFinished(() => cable.dispose());
    repeat(() => cable.write(`${slcanLine(LANE_A_RPM)}t7AB20102\r`));
    const server = await serve(['--link', `rotax=slcan:${cable.path}`]);
    onTestFinished(() => server.stop());
    const browser = await openBrowser();
    onTestFinished(() => browser.close());
    const page = await openPage(browser, server.url, 'buses', [800, 480]);
    const tap = (name) => page.getByRole('button', { name, exact: typeof name === 'string' }).tap();
    const table = (name) => () => page.getByRole('table', { name }).textContent();
    const frames = table('Frames');

    await expect.poll(table('Links')).toMatch(/Rotax i-Series 125 kbit\/s.*up.*frames\/s.*Only Lane A/);
    await expect.poll(() => readout(page, 'rotax1.a.rpm')).toEqual({ status: 'ok', text: '5000' });
    await expect.poll(table('Signals')).toMatch(/rotax1\.a\.rpm.*?5000rpmok\d\.\d s/);

    await tap('Missing');
    await expect.poll(table('Missing messages')).toMatch(/rotax1\.b\.rpm.*never/);

    await tap('Unknown');
    await tap('Watch 7AB');
    await expect.poll(frames).toContain('7AB01 02ignored');
    expect(await frames()).not.toContain('1F4');

    await tap('Clear');
    await tap(/^Filter/);
    for (const key of ['r', 'p', 'm', 'Enter']) await tap(key);
    await expect.poll(frames).not.toContain('7AB');
    await expect.poll(frames).toContain('1F401 02 00 00 45 9C 40 00rotax1.a.rpm 5000 rpm');

    await tap('Pause');
    const paused = await frames();
    // The count on the Unknown tab shows that traffic has gone on, and that the page has heard of it.
    cable.write('t7AC0\r');
    await expect.poll(() => page.getByRole('button', { name: 'Unknown' }).textContent()).toBe('Unknown2');
    expect(await frames()).toBe(paused);
    await tap('Paused');
    await expect.poll(frames).not.toBe(paused);

    await tap('Links');
    await cable.unplug();
    await expect.poll(table('Links')).toMatch(/down.*There is no port/);
    await expect.poll(() => readout(page, 'rotax1.a.rpm')).toEqual({ status: 'stale', text: '' });
    expect(page.problems).toEqual([]);
  });
});
