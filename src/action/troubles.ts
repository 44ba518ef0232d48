import { messageOf } from '../model/fault.js';
import { oneLine } from '../report/parts/printable.js';
import type { Secrets } from '../secrets/secrets.js';

/** Collects what GitHub kept from being done, for one warning at the end. */
export class Troubles {
  private readonly byCause = new Map<string, string[]>();

  constructor(private readonly secrets: Secrets) {}

  async attempt(undone: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.add(undone, error);
    }
  }

  add(undone: string, error: unknown): void {
    const cause = oneLine(this.secrets.redact(messageOf(error)), 600);
    this.byCause.set(cause, [...(this.byCause.get(cause) ?? []), undone]);
  }

  get text(): string | undefined {
    if (this.byCause.size === 0) return undefined;
    const lines = [...this.byCause].map(([cause, undone]) => `${undone.join('. ')}: ${cause}`);
    return `${lines.join('\n')}\nThe verdict and the report files are not affected.`;
  }
}
