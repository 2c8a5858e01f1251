import type { Log } from '../log.js';
import type { Added, Destination } from './import-config.js';

/** The `add` calls that are under way. The code that does them is loaded at the first. */
export class Additions {
  private readonly stopper = new AbortController();
  private readonly open = new Set<Promise<Added>>();

  constructor(
    private readonly destination: Destination,
    private readonly log: Log,
  ) {}

  async add(path: string): Promise<Added> {
    const work = import('./import-config.js').then(({ addPath }) =>
      addPath(path, this.destination, this.stopper.signal),
    );
    this.open.add(work);
    const added = await work.finally(() => this.open.delete(work));
    for (const warning of added.warnings) this.log.warn(warning);
    return added;
  }

  /** Interrupts them all, and resolves once they have cleared up. */
  async close(): Promise<void> {
    this.stopper.abort();
    await Promise.allSettled(this.open);
  }
}
