import type { Driver } from './driver.js';

/** How many of the secrets that are learnt under load are kept from the start, and how many of the latest. */
const keptFirst = 1000;
const keptLast = 2000;

/**
 * A server may issue a new token with every answer. Gives what to call at each tick, to forget those that are old
 * and that no user holds any more, once they are gone from all that the reports will show.
 */
export function secretForgetterOf(driver: Driver): () => Promise<void> {
  const { secrets } = driver.stage.run.session;
  const first = secrets.size + keptFirst;
  let limit = first + 2 * keptLast;
  return async () => {
    if (secrets.size < limit) return;
    limit = Number.POSITIVE_INFINITY;
    const held = await Promise.all(driver.users.map((user) => user.heldText()));
    driver.ledger.redactSamples();
    secrets.keepOnly(first, keptLast, held.join('\n'));
    limit = 2 * secrets.size;
  };
}
