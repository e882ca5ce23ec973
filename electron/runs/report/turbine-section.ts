import { channelSignal } from '#shared/monitor/channels/formula';
import { thrustChannel } from '#shared/monitor/channels/options';
import {
  addressOf,
  offConditionText,
  phaseOf,
  signalOf,
  stateText,
  type FieldName,
} from '#shared/protocols/jetcat/index';
import { chart } from './chart';
import { figures, html, remark, section, table, type Column, type Content } from './html';
import { clockTime, secondsColumn, timeColumn, type RunData } from './run-data';
import { lengthOf, SAMPLES_PER_SECOND, secondsIn, type Series, type Span } from './series';
import {
  findAttempts,
  findSteps,
  STEP_RULES,
  type Attempt,
  type Step,
  type StepResponse,
} from './turbine-runs';

/** EGT lags, so an aborted start is hottest some seconds after the fuel is cut. */
const AFTERHEAT = 10 * SAMPLES_PER_SECOND;

/** The ECU sends its reason for a shutdown in a slow message, so the old reason lingers this long. */
const REASON_DELAY = 2 * SAMPLES_PER_SECOND;

const MAX_TIMELINES = 30;

const PLOTS: readonly (readonly [title: string, ...fields: FieldName[]])[] = [
  ['Shaft speed', 'rpm', 'rpmSetpoint'],
  ['EGT', 'egt'],
  ['Second shaft', 'shaftRpm', 'shaftSetpoint'],
  ['Thrust', 'thrust'],
  ['Fuel flow', 'fuelFlow'],
  ['Pump', 'pumpVoltage', 'pumpSetpoint'],
  ['Battery', 'batteryVoltage'],
];

/** One turbine's part of the report. */
export class TurbineSection {
  private readonly attempts: readonly Attempt[];
  /** The signal of its load cell, if it has one. */
  private readonly measured: string | undefined;

  constructor(
    private readonly run: RunData,
    private readonly number: number,
  ) {
    this.attempts = findAttempts(this.series('state'), run.whole);
    const channel = thrustChannel(run.config, number);
    this.measured = channel && channelSignal(channel.name);
  }

  render(): Content {
    const { run } = this;
    const { name, model } = run.turbineSpec(this.number);
    const starts = this.attempts.filter(({ start }) => start);
    const runs = this.attempts.flatMap((attempt) => attempt.run ?? []);
    const aborted = starts.filter((attempt) => this.outcome(attempt) === 'Aborted').length;
    const spells = this.attempts.flatMap((attempt) => [
      ...(attempt.start ? [{ ...attempt.start, label: `Start ${starts.indexOf(attempt) + 1}` }] : []),
      ...(attempt.run ? [{ ...attempt.run, label: 'Run' }] : []),
    ]);
    const plots = PLOTS.filter(
      ([title, field]) => title !== 'Second shaft' || (field && this.peak(field, run.whole) > 0),
    ).map(([title, ...fields]) =>
      chart(run, { title: this.marked(title), signals: fields.map((field) => this.signal(field)), spells }),
    );

    return section(
      model ? `${name}, JetCat ${model}` : name,
      figures([
        ['Starts', aborted > 0 ? `${starts.length} (${aborted} aborted)` : String(starts.length)],
        ['Run time', clockTime(lengthOf(runs))],
        ['Peak speed', run.figureWithUnit('rpm', this.peak('rpm', run.whole))],
        ['Peak EGT', run.figureWithUnit('temperature', this.peak('egt', run.whole))],
        [this.marked('Peak thrust'), run.figureWithUnit('force', this.peak('thrust', run.whole))],
        ['Fuel used', run.figureWithUnit('volume', this.fuel(run.whole), 0.01)],
      ]),
      !run.has(this.signal('fuelFlow')) && remark('The ECU sent no fuel flow, so the fuel used is unknown.'),
      plots,
      this.attemptTable(starts),
      starts.slice(0, MAX_TIMELINES).map((attempt, index) => this.timeline(attempt, index)),
      starts.length > MAX_TIMELINES && remark(`Only the first ${MAX_TIMELINES} starts are drawn.`),
      this.stepTables(runs),
    );
  }

  /** Beside a measured thrust, the ECU's must not pass for one. */
  private marked(title: string): string {
    return this.measured && /thrust$/i.test(title) ? `${title}, ECU estimate` : title;
  }

  private signal(field: FieldName): string {
    return signalOf(this.number, field);
  }

  private series(field: FieldName): Series {
    return this.run.series(this.signal(field));
  }

  private peak(field: FieldName, span: Span | undefined): number {
    return span ? this.series(field).summary(span).max : NaN;
  }

  private fuel(span: Span): number {
    return this.series('fuelFlow').summary(span).total;
  }

  private outcome({ run, stoppedAt }: Attempt): string {
    return run ? 'Reached idle' : stoppedAt === undefined ? 'Unfinished' : 'Aborted';
  }

  private startWithAfterheat({ from, to, start, run }: Attempt): Span {
    return { from, to: Math.min(to, (start?.to ?? from) + (run ? 0 : AFTERHEAT)) };
  }

  private shutdownReason({ stoppedAt, to }: Attempt): string {
    if (stoppedAt === undefined) return 'None in this file';
    const latest = this.series('offCondition')
      .spells({ from: stoppedAt + REASON_DELAY, to }, Number)
      .at(-1);
    return latest ? offConditionText(latest.key) : 'Not sent by the ECU';
  }

  private attemptTable(starts: readonly Attempt[]): Content {
    const { run } = this;
    const timeToIdle = ({ start, seenFromOff, run: running }: Attempt): number =>
      start && running && seenFromOff ? secondsIn({ from: start.from, to: running.from }) : NaN;
    return table<Attempt>(
      'Starts and runs',
      this.attempts,
      [
        { heading: 'Start', cell: (attempt) => starts.indexOf(attempt) + 1 || '' },
        timeColumn('At', ({ from }) => from),
        {
          heading: 'Outcome',
          words: true,
          cell: (attempt) => (attempt.start ? this.outcome(attempt) : 'Found running'),
        },
        secondsColumn('To idle', timeToIdle),
        run.column('Start EGT', 'temperature', (attempt) =>
          this.peak('egt', this.startWithAfterheat(attempt)),
        ),
        timeColumn('Run time', ({ run: running }) => (running ? running.to - running.from : NaN)),
        run.column('Peak speed', 'rpm', (attempt) => this.peak('rpm', attempt)),
        run.column('Run EGT', 'temperature', (attempt) => this.peak('egt', attempt.run)),
        run.column('Fuel', 'volume', (attempt) => this.fuel(attempt), 0.01),
        { heading: 'Shutdown reason', words: true, cell: (attempt) => this.shutdownReason(attempt) },
      ],
      'Each EGT is the peak.',
    );
  }

  private timeline(attempt: Attempt, index: number): Content {
    const { run } = this;
    const span = this.startWithAfterheat(attempt);
    const states = this.series('state')
      .spells(span, Number)
      .filter(({ key }) => phaseOf(key) === 'starting');
    const spells = states.map((spell, place) => ({ ...spell, label: String(place + 1) }));
    const outcome =
      this.outcome(attempt).toLowerCase() + (attempt.seenFromOff ? '' : ', begun before this file');
    return html`<article>
      <h3>Start ${index + 1} at ${clockTime(attempt.from)}: ${outcome}</h3>
      <div class="pair">
        ${chart(run, { title: 'Shaft speed', signals: [this.signal('rpm')], span, spells, half: true })}
        ${chart(run, { title: 'EGT', signals: [this.signal('egt')], span, spells, half: true })}
      </div>
      ${table<(typeof spells)[number]>('', spells, [
        { heading: 'State', words: true, cell: ({ label, key }) => `${label}. ${stateText(key)}` },
        secondsColumn('From', ({ from }) => secondsIn({ from: attempt.from, to: from })),
        secondsColumn('Lasted', secondsIn),
        run.column('Peak speed', 'rpm', (spell) => this.peak('rpm', spell)),
        run.column('Peak EGT', 'temperature', (spell) => this.peak('egt', spell)),
        run.column('Lowest battery', 'voltage', (spell) => this.series('batteryVoltage').summary(spell).min),
      ])}
    </article>`;
  }

  /** The bench profile's name for the step under way at a place in the run. */
  private stepName(at: number, running: Span): string {
    const ours = this.run.eventsOf(['profileStep'], { from: running.from, to: at }).filter(({ data }) => {
      const { link, address } = (data ?? {}) as { link?: unknown; address?: unknown };
      return link === this.run.turbineLinks.get(this.number) && address === addressOf(this.number);
    });
    return ours.at(-1)?.text ?? '';
  }

  /** Every step of every run, with the bench profile's name for it. */
  steps(): (Step & { readonly name: string })[] {
    return this.attempts.flatMap(({ run: running }) => {
      if (!running) return [];
      // A two-shaft engine governs its second shaft, and its core's setpoint follows the load.
      const second = this.peak('shaftSetpoint', running) > 0;
      const found = findSteps(
        this.series(second ? 'shaftSetpoint' : 'rpmSetpoint'),
        this.series(second ? 'shaftRpm' : 'rpm'),
        running,
      );
      return found.map((step) => ({ ...step, name: this.stepName(step.steady.from, running) }));
    });
  }

  private stepTables(runs: readonly Span[]): Content {
    const { run } = this;
    const steps = this.steps();
    const meanOf = (heading: string, signal: string, step?: number): Column<Step> =>
      run.column(heading, run.unitOf(signal), ({ steady }) => run.series(signal).summary(steady).mean, step);
    const mean = (heading: string, field: FieldName, step?: number): Column<Step> =>
      meanOf(this.marked(heading), this.signal(field), step);
    const responses = steps.flatMap(({ response, setpoint }, index) =>
      response ? { ...response, setpoint, step: index + 1 } : [],
    );
    const { minHoldS, maxSteadyS, steadyBand, settlingBand } = STEP_RULES;

    const spells = steps.map(({ from, to }, index) => ({ from, to, label: String(index + 1) }));
    const plots = runs.slice(0, MAX_TIMELINES).map((span) =>
      chart(run, {
        title: `Steps of the run at ${clockTime(span.from)}`,
        signals: [this.signal('rpm'), this.signal('rpmSetpoint')],
        span,
        spells: spells.filter(({ from }) => from >= span.from && from < span.to),
      }),
    );

    return [
      plots,
      table<(typeof steps)[number]>(
        'Steady state at each step',
        steps,
        [
          { heading: 'Step', cell: (_, index) => index + 1 },
          { heading: 'Profile', words: true, cell: ({ name }) => name },
          timeColumn('At', ({ from }) => from),
          secondsColumn('Held', secondsIn),
          run.column('Setpoint', 'rpm', ({ setpoint }) => setpoint),
          mean('Speed', 'rpm'),
          ...(this.peak('shaftRpm', run.whole) > 0 ? [mean('Second shaft', 'shaftRpm')] : []),
          mean('EGT', 'egt'),
          ...(this.measured ? [meanOf('Thrust, measured', this.measured)] : []),
          mean('Thrust', 'thrust'),
          mean('Fuel flow', 'fuelFlow'),
          mean('Pump', 'pumpVoltage', 0.01),
          { heading: 'Steady', words: true, cell: ({ settled }) => (settled ? 'Yes' : 'No') },
        ],
        `A step is a setpoint held for ${minHoldS} s or more. Figures are means over its last third, ${maxSteadyS} s at most. Steady means that the speed then moved by ${100 * steadyBand} % or less.`,
      ),
      table<StepResponse & { setpoint: number; step: number }>(
        'Step response',
        responses,
        [
          { heading: 'Step', cell: ({ step }) => step },
          timeColumn('At', ({ at }) => at),
          run.column('From', 'rpm', ({ fromRpm }) => fromRpm),
          run.column('To', 'rpm', ({ setpoint }) => setpoint),
          secondsColumn('Setpoint ramp', ({ rampS }) => rampS),
          secondsColumn('To 10 %', ({ delayS }) => delayS),
          secondsColumn('10 to 90 %', ({ riseS }) => riseS),
          secondsColumn('Settled', ({ settlingS }) => settlingS),
          run.column('Overshoot', 'percent', ({ overshootPercent }) => overshootPercent, 0.1),
        ],
        `Times count from the setpoint's first move. Settled means staying within ${100 * settlingBand} % of the change. A dash means that the step ended first.`,
      ),
    ];
  }
}
