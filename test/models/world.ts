import { Cable } from './cable';
import { Clock } from './clock';
import { Crosscheck } from './crosscheck';

class Page {
  viewOnly = false;
  hungAt = undefined;
  gone = false;

  constructor(
    readonly id,
    private readonly clock,
  ) {
    this.label = `Page ${id}`;
  }

  silentForMs() {
    return this.gone ? Infinity : this.clock.now - (this.hungAt ?? this.clock.now);
  }
}

/**
 * What every model has: a clock, cables, two pages, and Crosscheck. A model adds its devices, and judges what is
 * `offered(payload, cable)` to a port in the light of what was pressed and what was `heard(payload, cable)`.
 */
export class World {
  readonly clock = new Clock();
  readings = {};
  activity = undefined;
  /** What Crosscheck has put on disk. */
  stored = undefined;
  /** The first rule to be broken, as `{ rule, text }`. */
  breach = undefined;
  /** Kept only for a sequence that is to be told. */
  story = undefined;
  private opened = 0;

  constructor(
    private readonly program,
    public config,
    private readonly counts,
  ) {
    this.cables = program.links.map((id) => new Cable(id, this.clock));
    this.pages = [this.openPage(), this.openPage()];
  }

  get now() {
    return this.clock.now;
  }

  launch() {
    this.crosscheck = new Crosscheck(this, this.program.service, this.program.protocol);
  }

  /** Ends Crosscheck as a kill does, and starts it again. */
  async relaunch(afterMs) {
    this.crosscheck.alive = false;
    this.pages = [this.openPage(), this.openPage()];
    await this.clock.pass(afterMs);
    this.launch();
  }

  reload(page) {
    this.pages[page].gone = true;
    this.pages[page] = this.openPage();
  }

  hang(page, hung) {
    this.pages[page].hungAt = hung ? (this.pages[page].hungAt ?? this.now) : undefined;
  }

  plug(cable, up) {
    if (cable.portUp === up) return;
    cable.portUp = up;
    this.crosscheck.announce(cable);
  }

  configure(changes) {
    this.config = { ...this.config, ...changes };
    this.crosscheck.tell({ kind: 'config', config: this.config });
  }

  /** Sends a command by its name on the wire, and gives `{ ok, value, reason }`. A page that sends is not hung. */
  async press(page, name, payload) {
    this.hang(page, false);
    this.clock.unanswered++;
    const answer = await this.crosscheck.router.dispatch(name, payload, this.pages[page]);
    this.clock.unanswered--;
    if (!answer.ok) this.note(`${name} is refused: ${answer.reason}`);
    if (/^There is no command|^[a-z]+\.\w+[.:]/.test(answer.reason)) this.fail('understood', answer.reason);
    return answer;
  }

  count(what, by = 1) {
    this.counts[what] = (this.counts[what] ?? 0) + by;
  }

  note(text) {
    if (!this.breach) this.story?.push(`${(this.now / 1000).toFixed(3).padStart(8)}  ${text}`);
  }

  /** Of a stream of like lines, only the first and the last are kept. */
  noteRepeated(text, value) {
    const lastTwo = this.story.slice(-2);
    if (!this.breach && lastTwo.every((line) => line.includes(text))) this.story.pop();
    this.note(`${text} ${value}`);
  }

  fail(rule, text) {
    this.note(`BREACH of "${rule}": ${text}`);
    this.breach ??= { rule, text };
  }

  private openPage() {
    return new Page(++this.opened, this.clock);
  }
}
