import type { Type } from '../../../runtime/declarations.js';
import { defineEnum, defineType } from '../../../runtime/define.js';
import { Native } from '../../../runtime/objects.js';
import { settingRows } from '../../property-rows.js';
import { ignoresCase } from '../../system/text/comparison.js';
import { deepEquals } from './conversions.js';
import { ArrayToken, Container, ObjectToken, type Token } from './token.js';

export interface MergeValues {
  arrays?: number;
  nulls?: number;
  comparison?: number;
}

const arrayHandlings = ['Concat', 'Union', 'Replace', 'Merge'];

export function merge(target: Token, source: Token, settings: MergeValues): void {
  if (target instanceof ArrayToken && source instanceof ArrayToken) mergeArrays(target, [...source.children], settings);
  if (!(target instanceof ObjectToken && source instanceof ObjectToken)) return;
  for (const property of source.properties) {
    const existing = target.property(property.name, ignoresCase(settings.comparison));
    const { value } = property;
    if (!existing) target.add(property);
    else if (existing.value instanceof Container && existing.value.kind === value.kind) {
      merge(existing.value, value, settings);
    } else if (value.kind !== 'Null' || settings.nulls) existing.replaceAt(0, value);
  }
}

function mergeArrays(target: ArrayToken, items: Token[], settings: MergeValues): void {
  const handling = arrayHandlings[settings.arrays ?? 0];
  if (handling === 'Replace') target.clear();
  for (const [index, item] of items.entries()) {
    const existing = handling === 'Merge' ? target.children[index] : undefined;
    if (existing instanceof Container) merge(existing, item, settings);
    else if (existing) target.replaceAt(index, item.kind === 'Null' ? existing : item);
    else if (handling !== 'Union' || !target.children.some((child) => deepEquals(child, item))) target.add(item);
  }
}

export const mergeTypes: Type[] = [
  defineType('class Newtonsoft.Json.Linq.JsonMergeSettings', {
    members: () => ({
      'new()': (type: Type) => new Native(type, {}),
      ...settingRows<MergeValues>({
        'MergeArrayHandling MergeArrayHandling': 'arrays',
        'MergeNullValueHandling MergeNullValueHandling': 'nulls',
        'StringComparison PropertyNameComparison': 'comparison',
      }),
    }),
  }),
  defineEnum('Newtonsoft.Json.Linq.MergeArrayHandling', arrayHandlings),
  defineEnum('Newtonsoft.Json.Linq.MergeNullValueHandling', ['Ignore', 'Merge']),
];
