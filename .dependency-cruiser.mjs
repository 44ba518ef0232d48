// Which folder of src/ may import which. `npm run check:layers` enforces it, for types as well as values.
const basics = 'model text json xml message fake files';

const layers = {
  model: '',
  text: 'model',
  json: 'model text',
  xml: 'model',
  message: 'model text json',
  fake: '',
  files: 'model text json',
  secrets: 'model text json message',
  v8: 'model',
  formats: 'model text json message',
  http: `${basics} secrets`,
  template: basics,
  checks: `${basics} secrets`,
  csharp: `${basics} v8`,
  script: `${basics} v8 http template csharp`,
  plan: `${basics} secrets formats template script`,
  openapi: `${basics} secrets http`,
  import: `${basics} secrets formats template openapi`,
  run: `${basics} v8 secrets http template checks script openapi`,
  report: `${basics} secrets`,
  load: `${basics} secrets http template checks run report`,
  commands: `${basics} secrets formats http template checks script plan run load report openapi import`,
  cli: `${basics} secrets commands report`,
  action: `${basics} secrets commands report`,
};

/** C#'s grammar nests, so the files that read it and those that bind it call one another. */
const recursive = ['^src/csharp/syntax/', '^src/csharp/binder/'];

const inside = (names) => `^src/(${names.trim().replaceAll(' ', '|')})/`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    ...Object.entries(layers).map(([folder, allowed]) =>
      forbid(`layer-${folder}`, { path: inside(folder) }, { path: '^src/', pathNot: inside(`${folder} ${allowed}`) }),
    ),
    forbid('folder-is-in-no-layer', { pathNot: inside(Object.keys(layers).join(' ')) }, {}),
    forbid('model-is-plain-data', { path: inside('model') }, { pathNot: inside('model') }),
    forbid('formats-do-no-io', { path: inside('formats') }, { path: '^(node:)?(fs|net|http|child_process)' }),
    forbid('only-the-action-knows-github', { pathNot: inside('action') }, { path: '@actions/' }),
    forbid(
      'csharp-knows-no-tests',
      { path: inside('csharp') },
      { path: '^src/model/', pathNot: '^src/model/(exchange|fault|limits|maps|span|value)\\.ts$' },
    ),
    forbid(
      'csharp-has-two-doors',
      { pathNot: inside('csharp') },
      { path: inside('csharp'), pathNot: '^src/csharp/(index|extend)\\.ts$' },
    ),
    forbid(
      'only-adapters-know-csharp',
      { pathNot: inside('csharp script/(csharp-bridge|teapie|httptest)') },
      { path: inside('csharp') },
    ),
    forbid(
      'the-runner-reads-only-bodies',
      { path: inside('run'), pathNot: '^src/run/request/prepare/body/' },
      { path: '^src/files/read-text\\.ts$' },
    ),
    forbid('state-imports-no-steps', { path: '^src/run/.*state\\.ts$' }, { path: '/steps\\.ts$' }),
    forbid('circle', { pathNot: recursive }, { circular: true }),
    ...recursive.map((path) =>
      forbid('circle-leaves-its-folder', { path }, { circular: true, via: { pathNot: path } }),
    ),
    forbid('unresolved', {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default', 'types'] },
  },
};
