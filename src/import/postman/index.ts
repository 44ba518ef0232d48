// `tprun import postman`: a collection in format 2.1 or 2.0, with an optional environment.
import { dirname, resolve } from 'node:path';
import { refuseUsage } from '../../model/fault.js';
import { counted } from '../../text/counted.js';
import { choiceHint } from '../../text/nearest.js';
import { withMaskedProse } from '../masked-prose.js';
import type { Imported, ImportedFile, ImportedVariable, ImportOptions } from '../model.js';
import { literalOf } from '../text.js';
import { Variables } from '../variables.js';
import { CollectionReader } from './collection.js';
import { Exported } from './exported.js';
import { Scope } from './scope.js';

export function importPostman({ inputs, baseUrl, tags, environmentFile }: ImportOptions): Imported {
  const [path, another] = inputs;
  if (path === undefined || another !== undefined) {
    refuseUsage(
      'Name one collection: tprun import postman <collection> -o <folder>.',
      'An environment goes after --env-file.',
    );
  }
  const collection = collectionIn(path);
  const environment = environmentFile === undefined ? [] : environmentIn(environmentFile);
  const variables = new Variables();
  const scope = new Scope(variables);
  scope.define([...collection.at('variable').items(), ...environment]);

  const wanted = tags?.map((tag) => tag.toLowerCase());
  const reader = new CollectionReader(variables, {
    folder: dirname(resolve(path)),
    baseUrl,
    selects: (folders) => !wanted || folders.some((folder) => wanted.includes(folder.toLowerCase())),
  });
  const files = reader.filesOf(collection, scope);
  const folders = [...reader.folderNames];
  const unknown = tags?.find((tag) => !folders.some((folder) => folder.toLowerCase() === tag.toLowerCase()));
  if (unknown !== undefined)
    refuseUsage(`The collection has no folder '${unknown}'.`, choiceHint(unknown, folders, 'folders'));
  if (files.length === 0) collection.refuse('There is no request to import.');
  reader.credentials.findAmongVariables();

  const { savedResponses } = reader;
  const notices =
    savedResponses > 0
      ? [`Left out, since a run has no use for them: ${counted(savedResponses, 'saved response')}.`]
      : [];
  return withMaskedProse({ files, variables: toBeWritten(variables.all(), files), notices });
}

function collectionIn(path: string): Exported {
  const collection = Exported.read(path, 'collection');
  if (collection.at('item').isSet) return collection;
  if (collection.at('requests').isSet)
    collection.refuse('This collection is in format 1.', 'Export it from Postman as Collection v2.1.');
  const isEnvironment = collection.at('values').isSet;
  return collection.refuse(
    "This is not a Postman collection, since it has no 'item' list.",
    isEnvironment ? 'It looks like an environment, which goes after --env-file.' : undefined,
  );
}

function environmentIn(path: string): Exported[] {
  const environment = Exported.read(path, 'environment');
  if (!environment.at('values').isSet)
    environment.refuse("This is not a Postman environment, since it has no 'values' list.");
  return environment
    .at('values')
    .items()
    .filter((entry) => !entry.isDisabled);
}

/** Postman exports a secret as empty text, and so it does a variable that only a script fills. */
function toBeWritten(variables: ImportedVariable[], files: ImportedFile[]): ImportedVariable[] {
  const captured = new Set(
    files.flatMap(({ requests }) => requests.flatMap(({ captures = [] }) => captures.map(({ variable }) => variable))),
  );
  return variables.flatMap((variable) => {
    const isEmpty = literalOf(variable.value ?? '') === '';
    if (isEmpty && captured.has(variable.name)) return [];
    return isEmpty && variable.isSecret ? { ...variable, value: undefined } : variable;
  });
}
