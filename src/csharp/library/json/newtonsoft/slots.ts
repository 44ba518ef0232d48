// Which members of a type Newtonsoft reads and writes, and how, by their attributes and the settings.
import type { Attribute, Member, Type } from '../../../runtime/declarations.js';
import { findMembers } from '../../../runtime/member.js';
import { Native, TypeObject } from '../../../runtime/objects.js';
import { construct, dataMembersOf } from '../../../runtime/reflection.js';
import {
  attributeOf,
  newtonsoft,
  numberIn,
  refuseAttributes,
  refuseOtherOptions,
  textIn,
} from '../mapping/attributes.js';
import type { Slot } from '../mapping/mapper.js';
import { asDeclared } from '../mapping/naming.js';
import type { SettingValues, StrategyValues } from './settings.js';

type Requirement = Pick<Slot, 'required' | 'refusesNull'>;

const optional: Requirement = { required: false, refusesNull: false };
const present: Requirement = { required: true, refusesNull: false };
const always: Requirement = { required: true, refusesNull: true };
/** By `Required`. */
const requirements: Requirement[] = [optional, present, always, { required: false, refusesNull: true }];

/** Of `JsonProperty` and `DataMember`. */
const memberOptions = [
  'PropertyName',
  'propertyName',
  'Name',
  'Order',
  'Required',
  'IsRequired',
  'NullValueHandling',
  'DefaultValueHandling',
  'EmitDefaultValue',
  'NamingStrategyType',
];
/** Of `JsonObject`. The last three only describe it. */
const typeOptions = [
  'MemberSerialization',
  'MissingMemberHandling',
  'NamingStrategyType',
  'ItemRequired',
  'ItemNullValueHandling',
  'Id',
  'Title',
  'Description',
];

/** It counts only in a data contract. */
function dataMemberOf(member: Member): Attribute | undefined {
  const isContract = member.owner.ancestors.some((type) => attributeOf(type, 'DataContract'));
  return isContract ? attributeOf(member, 'DataMember') : undefined;
}

function markOf(member: Member): Attribute | undefined {
  return attributeOf(member, 'JsonProperty') ?? dataMemberOf(member);
}

/** The first of `attributes` that names a strategy wins, and then the resolver's. */
function strategyOf(attributes: (Attribute | undefined)[], settings: SettingValues): StrategyValues {
  const named = attributes.map((attribute) => attribute?.named.get('NamingStrategyType')).find(Boolean);
  const strategy = named instanceof TypeObject ? construct(named.target) : settings.resolver?.state.strategy;
  return strategy instanceof Native ? strategy.state : {};
}

function requirementOf(member: Member, written: number | undefined): Requirement {
  if (attributeOf(member, 'JsonRequired', newtonsoft)) return always;
  if (written !== undefined) return requirements[written] ?? optional;
  return dataMemberOf(member)?.named.get('IsRequired') ? present : optional;
}

function slotOf(type: Type, member: Member, settings: SettingValues): Slot {
  const [mark, whole] = [markOf(member), attributeOf(type, 'JsonObject')];
  refuseAttributes(member, ['DefaultValue']);
  refuseOtherOptions(mark, memberOptions);
  const option = (name: string): number | undefined =>
    numberIn(mark?.named.get(name) ?? whole?.named.get(`Item${name}`));
  const { naming = asDeclared, overrides } = strategyOf([mark, whole], settings);
  const names = ['PropertyName', 'propertyName', 'Name'].map((name) => mark?.named.get(name));
  const specified = textIn(mark?.args[0] ?? names.find(Boolean));
  const skipsNull = Boolean(option('NullValueHandling') ?? settings.nulls);
  const emitsDefault = dataMemberOf(member)?.named.get('EmitDefaultValue') !== false;
  const skipsDefault = option('DefaultValueHandling') ?? (!emitsDefault || settings.defaults);
  return {
    member,
    name: specified === undefined || overrides ? naming(specified ?? member.name) : specified,
    order: option('Order') ?? -1,
    settable: member.setter !== 'none' && (member.setter !== 'private' || mark !== undefined),
    ...requirementOf(member, option('Required')),
    omit: skipsDefault ? 'default' : skipsNull ? 'null' : 'never',
    skipsNull,
    condition: findMembers(type, `ShouldSerialize${member.name}`).find(({ parameters }) => parameters.length === 0),
    overflow: attributeOf(member, 'JsonExtensionData', newtonsoft) !== undefined,
  };
}

export function slotsOf(type: Type, settings: SettingValues): Slot[] {
  const whole = attributeOf(type, 'JsonObject');
  refuseOtherOptions(whole, typeOptions);
  const optIn =
    attributeOf(type, 'DataContract') || numberIn(whole?.args[0] ?? whole?.named.get('MemberSerialization'));
  return dataMembersOf(type)
    .filter((member) => markOf(member) || (!optIn && member.modifiers.has('public')))
    .filter((member) => !attributeOf(member, 'JsonIgnore', newtonsoft) && !attributeOf(member, 'IgnoreDataMember'))
    .sort((left, right) => Number(right.kind === 'field') - Number(left.kind === 'field'))
    .map((member) => slotOf(type, member, settings));
}
