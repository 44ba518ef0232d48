// `Match`, `Group`, `Capture` and their collections.

import { CsObject, type Ref, type Type, type Value } from '../../../runtime/declarations.js';
import { defineType } from '../../../runtime/define.js';
import { exception, raise } from '../../../runtime/exceptions.js';
import { Native } from '../../../runtime/objects.js';
import { outOfRange } from '../../../runtime/standard-exceptions.js';
import { stored } from '../../arguments.js';
import { type Capture, type CompiledRegex, type Group, type Match, substitute } from './engine.js';

class CsCapture<Found extends Capture = Capture> extends CsObject {
  constructor(
    type: Type,
    readonly found: Found,
  ) {
    super(type);
  }
}

const noGroup: Group = { name: '', success: false, index: 0, value: '', captures: [] };

class CsMatch extends CsCapture<Group> {
  constructor(readonly source?: { regex: CompiledRegex; text: string; match: Match }) {
    super(matchType, source?.match.groups[0] ?? { ...noGroup, name: '0' });
  }
}

type Items = Native<Value[]>;
type Groups = Native<CsMatch>;

export function matchOf(regex: CompiledRegex, text: string, match: Match | undefined): CsMatch {
  return new CsMatch(match && { regex, text, match });
}

function nextMatch({ source }: CsMatch): CsMatch {
  if (!source) return new CsMatch();
  const { regex, text, match } = source;
  const end = regex.direction > 0 ? match.index + match.value.length : match.index;
  return matchOf(regex, text, regex.match(text, match.value === '' ? end + regex.direction : end));
}

function groupsOf({ state }: Groups): CsCapture<Group>[] {
  return [state, ...(state.source?.match.groups.slice(1) ?? []).map((group) => new CsCapture(groupType, group))];
}

function findGroup(self: Groups, key: string | number): CsCapture<Group> | undefined {
  return groupsOf(self)[self.state.source?.regex.slotOf(key) ?? -1];
}

function groupAt(self: Groups, key: string | number): CsCapture<Group> {
  return findGroup(self, key) ?? new CsCapture(groupType, noGroup);
}

function collectionOf(item: string): Type {
  return defineType<Items>(`class ${namespace}.${item}Collection : IReadOnlyList<${item}>, ICollection`, {
    iterate: (self) => self.state,
    members: {
      'int Count': (self: Items) => self.state.length,
      [`${item} this[int i]`]: (self: Items, index: number) => self.state[index] ?? raise(outOfRange('i')),
    },
  });
}

export const namespace = 'System.Text.RegularExpressions';

const captureType = defineType<CsCapture>(`class ${namespace}.Capture`, {
  format: (self) => self.found.value,
  members: {
    'string Value': (self: CsCapture) => self.found.value,
    'string ValueSpan': (self: CsCapture) => self.found.value,
    'int Index': (self: CsCapture) => self.found.index,
    'int Length': (self: CsCapture) => self.found.value.length,
  },
});

const capturesType = collectionOf('Capture');
export const matchesType = collectionOf('Match');

const groupType: Type = defineType(`class ${namespace}.Group : Capture`, {
  members: {
    'bool Success': (self: CsCapture<Group>) => self.found.success,
    'string Name': (self: CsCapture<Group>) => self.found.name,
    'CaptureCollection Captures': (self: CsCapture<Group>) =>
      new Native(
        capturesType,
        self.found.captures.map((capture) => new CsCapture(captureType, capture)),
      ),
  },
});

const groupsType = defineType<Groups>(`class ${namespace}.GroupCollection : IReadOnlyList<Group>, ICollection`, {
  iterate: groupsOf,
  members: {
    'int Count': (self: Groups) => groupsOf(self).length,
    'Group this[int groupnum]': groupAt,
    'Group this[string groupname]': groupAt,
    'IEnumerable<string> Keys': (self: Groups) => groupsOf(self).map((group) => group.found.name),
    'IEnumerable<Group> Values': groupsOf,
    'bool ContainsKey(string key)': (self: Groups, key: string) => findGroup(self, key) !== undefined,
    'bool TryGetValue(string key, out Group value)': (self: Groups, key: string, value: Ref) =>
      stored<Value>(value, findGroup(self, key)),
  },
});

const matchType: Type = defineType(`class ${namespace}.Match : Group`, {
  members: {
    'static Match Empty': () => new CsMatch(),
    'GroupCollection Groups': (self: CsMatch) => new Native(groupsType, self),
    'Match NextMatch()': nextMatch,
    'string Result(string replacement)': ({ source }: CsMatch, replacement: string) =>
      source
        ? substitute(replacement, source.regex, source.match, source.text)
        : raise(exception('NotSupportedException', 'Result cannot be called on a failed Match.')),
  },
});

export const matchTypes: Type[] = [captureType, capturesType, groupType, groupsType, matchType, matchesType];
