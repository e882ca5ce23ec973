import { oneOf, step } from './explore';

export const anyPage = oneOf(0, 0, 0, 0, 0, 0, 0, 1);

/** A step after which a press may rightly come to nothing. */
export function upset(weight, name, choices, act) {
  return step(weight, name, choices, (world, ...values) => {
    world.calm = false;
    return act(world, ...values);
  });
}

/** What can befall any CAN link. The world is told by `interrupt` when Crosscheck loses the means to send. */
export const BUS_STEPS = [
  upset(1, 'cut the cable', [oneOf('neither', 'neither', 'both', 'out', 'back')], ({ cables }, which) =>
    cables[0].cut(which),
  ),
  upset(2, 'cut the cable for ms', [oneOf('both', 'back'), oneOf(200, 1000, 8000)], (world, which, ms) => {
    world.cables[0].cut(which);
    world.clock.after(ms, () => world.cables[0].cut('neither'));
  }),
  upset(2, 'unplug the adapter for ms', [oneOf(20, 150, 1000, 5000)], (world, ms) => {
    world.interrupt();
    world.plug(world.cables[0], false);
    world.clock.after(ms, () => world.plug(world.cables[0], true));
  }),
  upset(1, 'turn control off for ms', [oneOf(20, 150, 2000)], (world, ms) => {
    world.interrupt();
    world.configure({ allowControl: false });
    world.clock.after(ms, () => world.configure({ allowControl: true }));
  }),
  upset(2, 'lose frames', [oneOf('back', 'back', 'out'), oneOf(1, 2, 6)], ({ cables }, way, frames) => {
    cables[0][way].toLose = frames;
  }),
  upset(1, 'repeat replies', [oneOf(1, 5, 20)], ({ cables }, frames) => (cables[0].back.toRepeat = frames)),
  upset(
    2,
    'delay replies by ms',
    [oneOf(2, 2, 400, 1400, 2500)],
    ({ cables }, ms) => (cables[0].back.delayMs = ms),
  ),
  upset(1, 'reload page', [anyPage], (world, page) => world.reload(page)),
  upset(1, 'hang page', [anyPage], (world, page) => world.hang(page, true)),
  upset(1, 'restart Crosscheck', [oneOf('killed', 'closed'), oneOf(100, 2000)], (world, how, afterMs) =>
    world.restart(how, afterMs),
  ),
];
