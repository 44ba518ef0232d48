// What `tprun import` can read. Each source is loaded only when it is asked for.
import type { Imported, ImportOptions } from './model.js';

export interface Source {
  name: string;
  /** The options that it takes, besides its inputs. */
  options: (keyof ImportOptions)[];
  read(options: ImportOptions): Promise<Imported>;
}

export const sources: Source[] = [
  {
    name: 'openapi',
    options: ['baseUrl', 'tags', 'untested'],
    read: async (options) => (await import('./openapi/index.js')).importOpenApi(options),
  },
  {
    name: 'postman',
    options: ['baseUrl', 'tags', 'environmentFile'],
    read: async (options) => (await import('./postman/index.js')).importPostman(options),
  },
  {
    name: 'curl',
    options: ['baseUrl'],
    read: async (options) => (await import('./curl/index.js')).importCurl(options),
  },
];
