import { Refusal } from '#shared/errors';
import { MAX_TEST_VOLTS } from '#shared/ipc/turbine';
import { TEST_FUNCTIONS, testCommand, type TestFunction } from '#shared/protocols/jetcat/index';
import { commandText } from './command-text';
import type { Transmitter } from './transmitter';
import { HOLD_LAPSES_MS, type EngineHost } from './host';

/** The ECU ends a bleed by itself after this many seconds, should we die with the button down. */
const BLEED_S = 30;
const MOST_OFF_REPEATS = 10;

type State =
  | { readonly name: 'idle' }
  | { readonly name: 'held'; readonly test: TestFunction; lastAt: number }
  | { readonly name: 'ending'; readonly test: TestFunction; repeats: number };

/** Runs one of the ECU's test functions for as long as a page keeps saying that its button is down. */
export class Tester {
  private state: State = { name: 'idle' };

  constructor(
    private readonly host: EngineHost,
    private readonly transmitter: Transmitter,
  ) {}

  get test(): TestFunction | null {
    return this.state.name === 'idle' ? null : this.state.test;
  }

  begin(test: TestFunction, pumpVolts: number): void {
    const command = testCommand(test, this.parameter(test, pumpVolts));
    if (!this.transmitter.send(command)) throw new Refusal('The link to the ECU is down.');
    this.state = { name: 'held', test, lastAt: this.host.now() };
    this.host.log(commandText(command));
  }

  /** Only a new press begins a test, so one that has been ended stays ended. */
  extend(test: TestFunction): void {
    if (this.state.name !== 'held' || this.state.test !== test)
      throw new Refusal('The test has ended. Press again.');
    this.state.lastAt = this.host.now();
  }

  end(): void {
    if (this.state.name !== 'held') return;
    const { test } = this.state;
    this.state = { name: 'ending', test, repeats: 0 };
    const off = testCommand(test, 0);
    this.transmitter.send(off);
    this.host.log(commandText(off));
  }

  beat(): void {
    const { state } = this;
    if (state.name === 'held' && this.host.now() - state.lastAt > HOLD_LAPSES_MS) this.end();
    if (state.name !== 'ending') return;
    if (this.transmitter.status('test') === 'confirmed') this.state = { name: 'idle' };
    else if (state.repeats < MOST_OFF_REPEATS)
      state.repeats += Number(this.transmitter.repeat(testCommand(state.test, 0)));
    else {
      this.state = { name: 'idle' };
      this.host.notify('The ECU did not confirm the end of the test. Check that it is off.');
    }
  }

  private parameter(test: TestFunction, pumpVolts: number): number {
    const { enabled, pumpVoltsPerCount } = this.host.config().testFunctions;
    if (!enabled) throw new Refusal('Test functions are off. Set turbine.testFunctions.enabled to use them.');
    if (TEST_FUNCTIONS[test] > TEST_FUNCTIONS.pumpValvesClosed) return test === 'bleed' ? BLEED_S : 1;
    if (!pumpVoltsPerCount) throw new Refusal('A pump test needs turbine.testFunctions.pumpVoltsPerCount.');
    // Rounding to the nearest count must not pass the end of JetCat's range.
    const most = Math.floor(MAX_TEST_VOLTS / pumpVoltsPerCount);
    const counts = Math.max(-most, Math.min(most, Math.round(pumpVolts / pumpVoltsPerCount)));
    if (Math.abs(counts) > 127)
      throw new Refusal(`${pumpVolts} V does not fit in the command at ${pumpVoltsPerCount} V a count.`);
    return counts;
  }
}
