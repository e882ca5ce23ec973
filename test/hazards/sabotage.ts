import { Alerter } from '#shared/monitor/alerts/alerter';
import { STEP_MS } from '#shared/monitor/monitor';
import { laneSignal } from '#shared/protocols/rotax/index';

const FIRING_RPM = 450;

/** Passes every rule through `change` on its way into an alerter, until the function that it returns is called. */
function changeRules(change) {
  const { add } = Alerter.prototype;
  Alerter.prototype.add = function (rules) {
    add.call(this, rules.map(change));
  };
  return () => void (Alerter.prototype.add = add);
}

/** An alert is raised only by a condition that holds at every step of its delay. */
function unbrokenRun(rule) {
  let since = null;
  let lastAskedAt = -Infinity;
  const when = (board, active) => {
    const holds = rule.when(board, active);
    if (!holds || board.now - lastAskedAt > STEP_MS) since = null;
    if (holds) since ??= board.now;
    lastAskedAt = board.now;
    return active ? holds : since !== null && board.now - since >= (rule.delayMs ?? 0);
  };
  return { ...rule, when, delayMs: 0 };
}

/** An engine is watched only once the first tachometer that gives a number has said that it runs. */
function rpmOnly(rule) {
  const engine = Number(/^engine(\d)\./.exec(rule.id)?.[1]);
  if (!engine || !rule.during) return rule;
  const tachometers = [
    ...['a', 'b'].map((lane) => laneSignal({ engine, lane }, 'rpm')),
    `kanardia.rpm${engine}`,
  ];
  let running = false;
  const during = (board, active) => {
    const rpm = tachometers.map((signal) => board.get(signal).value).find((value) => value !== null);
    if (rpm !== undefined) running = rpm >= FIRING_RPM;
    return running && rule.during(board, active);
  };
  return { ...rule, during };
}

/** The designs of version 0.1.0, put back from outside the product, to show that the campaign can fail. */
export const SABOTAGE = {
  'unbroken-delay': () => changeRules(unbrokenRun),
  'rpm-only-phase': () => changeRules(rpmOnly),
};
