// Vitest's global set-up: tests run a copy of the bundles that has no node_modules above it.
import { cpSync, existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export default function copyBundles() {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'tprun-test-')));
  const built = resolve(process.env.TPRUN_DIST ?? 'dist');
  if (existsSync(built)) cpSync(built, join(scratch, 'dist'), { recursive: true });
  process.env.TEST_SCRATCH = scratch;
  return () => rmSync(scratch, { recursive: true, force: true });
}
