import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** What a folder's results.json says of each test, without the times. */
export function verdictsOf(folder: string): { name: string; status: string; failures: unknown[] }[] {
  const { suites } = JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8'));
  return suites.flatMap(({ tests }: any) =>
    tests.map(({ name, status, failures }: any) => ({ name, status, failures })),
  );
}
