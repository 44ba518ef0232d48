import { basename, join, resolve, sep } from 'node:path';
import { defineType } from '../../csharp/extend.js';

function normalize(path: string, isRooted = false): string {
  const parts = path
    .trim()
    .replace(/^"+|"+$/g, '')
    .split(/[\\/]/);
  while (parts.at(-1) === '') parts.pop();
  return isRooted ? resolve(parts.join(sep)) : parts.join(sep);
}

function trimRoot(path: string, root: string, keepsRootFolder: boolean): string {
  if (!path.toLowerCase().startsWith(root.toLowerCase())) return path;
  const rest = path.slice(root.length).replace(/^[\\/]+/, '');
  return keepsRootFolder ? join(basename(root), rest) : rest;
}

export const pathExtensionsType = defineType('static class TeaPie.StructureExploration.Paths.PathExtensions', {
  members: {
    'static string NormalizePath(this string path, bool rootPath = false)': normalize,
    'static string TrimRootPath(this string fullPath, string rootPath, bool keepRootFolder = false)': trimRoot,
  },
});
