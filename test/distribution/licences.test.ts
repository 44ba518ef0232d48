import { join } from 'node:path';
import { expect, test } from 'vitest';
import { licencesOf } from '../../scripts/bundle/licences.mjs';
import { folderWith } from '../support/cli.js';

const manifest = (name: string, license?: string, more = {}) => JSON.stringify({ name, license, ...more });

test('a bundled file brings the notices of its package, of code taken into it, and of its dependencies', () => {
  const folder = folderWith({
    'node_modules/@shop/cart/package.json': manifest('@shop/cart', 'ISC', { dependencies: { wheel: '1' } }),
    'node_modules/@shop/cart/LICENSE.md': 'The terms of the cart.',
    'node_modules/@shop/cart/lib/taken/COPYING': 'The terms of what it took.',
    'node_modules/@shop/cart/lib/taken/license.js': 'export const notANotice = 1;',
    'node_modules/wheel/package.json': manifest('wheel', 'MIT'),
  });
  const text = licencesOf([join(folder, 'node_modules/@shop/cart/lib/taken/deep.js'), join(folder, 'src/own.ts')]);
  expect(text).toContain('@shop/cart\nISC\nThe terms of the cart.\nThe terms of what it took.\n');
  expect(text).toContain('wheel\nMIT\nBy the authors of wheel\nPermission is hereby granted');
  expect(text).not.toContain('notANotice');
});

test.each(['Apache-2.0', undefined])('a package with no text for its licence (%s) stops the build', (license) => {
  const folder = folderWith({ 'node_modules/bare/package.json': manifest('bare', license) });
  expect(() => licencesOf([join(folder, 'node_modules/bare/index.js')])).toThrow('The package bare would be shipped');
});
