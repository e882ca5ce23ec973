/** The latest few of something. Adding takes constant time on average. */
export class Recent<Item> {
  private items: Item[] = [];

  constructor(private readonly depth: number) {}

  add(item: Item): void {
    if (this.items.push(item) === 2 * this.depth) this.items = this.list();
  }

  /** Oldest first. */
  list(): Item[] {
    return this.items.slice(-this.depth);
  }
}
