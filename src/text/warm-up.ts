import { setFlagsFromString } from 'node:v8';

const warmUpMs = 2000;
const settings = [
  { flag: '--invocation-count-for-maglev', early: 3000, usual: 400 },
  { flag: '--semi-space-growth-factor', early: 1, usual: 2 },
];

/**
 * The C# evaluator's start looks like heavy work to V8, which answers by optimising hundreds of functions and growing
 * its young heap. Most runs end before either pays, so both are held back at first. V8 rejects code caches while a
 * flag is changed, so call it after the imports.
 */
export function warmUpSlowly(): void {
  for (const { flag, early } of settings) setFlagsFromString(`${flag}=${early}`);
  setTimeout(() => {
    for (const { flag, usual } of settings) setFlagsFromString(`${flag}=${usual}`);
  }, warmUpMs).unref();
}
