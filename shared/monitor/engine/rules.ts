import type { AlertRule, Condition } from '../alert';
import type { Board } from '../board';
import type { Roles } from '../roles';
import type { Evidence } from './evidence';
import type { Lanes } from './lanes';
import type { PistonSpec } from './messages';
import type { Phase } from './phase';
import { appliesIn, type During } from './phases';

/** What an engine's alerts can see, besides the board. */
export interface EngineView {
  readonly spec: PistonSpec;
  readonly roles: Roles;
  readonly lanes: Lanes;
  readonly evidence: Evidence;
  readonly phase: Phase;
}

/** An alert rule whose id, causes and text are not yet tied to one engine. */
export interface EngineRule extends Omit<AlertRule, 'during'> {
  readonly during: During;
  /** The fault history's words for it. Only a rule that has them is kept there. */
  readonly history?: string;
  /** Causes that are not this engine's own, by their whole ids. */
  readonly outsideCauses?: readonly string[];
}

/**
 * Most rules never hold in a whole flight. A set of them is left out of every step until `needed`, which
 * is true whenever any of them could hold, has been true once.
 */
export interface DormantRules {
  readonly id: string;
  needed(board: Board): boolean;
  rules(): EngineRule[];
}

function phaseCondition({ during, level }: EngineRule, phase: Phase): Condition | undefined {
  const rule = { during, level };
  return during === 'always' ? undefined : () => phase.underWay || appliesIn(rule, phase.name, phase.rpm);
}

export function bindRule(rule: EngineRule, { spec, phase }: EngineView, twin: boolean): AlertRule {
  const idOf = (id: string): string => `engine${spec.engine}.${id}`;
  return {
    ...rule,
    id: idOf(rule.id),
    text: twin ? `ENG ${spec.engine} ${rule.text}` : rule.text,
    during: phaseCondition(rule, phase),
    suppressedBy: [...(rule.suppressedBy ?? []).map(idOf), ...(rule.outsideCauses ?? [])],
  };
}
