import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { httpTypes } from '../../src/csharp/library/http/index.js';
import { wholeFile } from '../../src/model/span.js';
import { httptestProfile } from '../../src/script/httptest/engine.js';
import { scriptSources } from '../../src/script/script-sources.js';
import { teapieProfile } from '../../src/script/teapie/engine.js';
import { folderWith } from '../support/cli.js';

describe('the sources of a script', () => {
  const files = {
    '.teapie/Shared.csx': '#load "../a.csx"',
    'a.csx': '#load $teapie\\shared.csx',
    'b.ts': "export * from './c.js';",
    'c.ts': "import './b';",
  };

  function sourcesOf(language, text) {
    const path = folderWith(files);
    const script = { language, api: 'tp', source: wholeFile(join(path, 'x.tp'), text) };
    return scriptSources(script as any, { teapieFolder: join(path, '.teapie') } as any)?.slice(1);
  }

  it('hold each file that it reaches, once', () => {
    expect(sourcesOf('csharp', '#load "a.csx"')).toEqual([files['a.csx'], files['.teapie/Shared.csx']]);
    const imports = "import fs from 'node:fs'; // import './gone'\nconst s = `require(x)`; await import('./b');";
    expect(sourcesOf('typescript', imports)).toEqual([files['b.ts'], files['c.ts']]);
  });

  it.each([
    ['csharp', '#load "gone.csx"'],
    ['typescript', "import './gone';"],
    ['javascript', "require('./' + name);"],
  ])('are unknown in %s for %s', (language, text) => {
    expect(sourcesOf(language, text)).toBeUndefined();
  });

  it('leave out packages, which cannot reach `tp`', () => {
    expect(sourcesOf('javascript', "import 'a-package';")).toEqual([]);
  });
});

it('names only types that exist in the signatures of the C# hosts', () => {
  const types = [teapieProfile, httptestProfile].flatMap(({ types, globals }) => [...types, ...Object.values(globals)]);
  const members = [...types, ...httpTypes].flatMap((type) => type.memberNames.flatMap((name) => type.members(name)));
  expect(members.length).toBeGreaterThan(400);
});
