import { Fault, messageOf } from '../model/fault.js';

const causes = new Map([
  ['ENOENT', 'it does not exist'],
  ['ENOTDIR', 'a part of its path is not a folder'],
  ['EEXIST', 'a part of its path is not a folder'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk is full'],
  ['ELOOP', 'its symbolic links form a cycle'],
  ['ENAMETOOLONG', 'its name is too long'],
  ['ERR_INVALID_ARG_VALUE', 'its name is not valid'],
]);

export function errorCodeOf(thrown: unknown): string {
  return thrown instanceof Error && 'code' in thrown ? String(thrown.code) : '';
}

/** Says in plain words why the system refused. */
export function fileFault(verb: 'read' | 'write', path: string, thrown: unknown): Fault {
  if (thrown instanceof Fault) return thrown;
  return new Fault('file', `Cannot ${verb} '${path}': ${causes.get(errorCodeOf(thrown)) ?? messageOf(thrown)}.`);
}
