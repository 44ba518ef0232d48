// Addresses, HTTP versions and media type names.

import type { CsObject, Ref, Type, Value } from '../../../runtime/declarations.js';
import { defineEnum, defineType, type TypeTable } from '../../../runtime/define.js';
import { raise, unsupported } from '../../../runtime/exceptions.js';
import { Native } from '../../../runtime/objects.js';
import { toText } from '../../../runtime/protocols.js';
import { badFormat } from '../../../runtime/standard-exceptions.js';
import { typeOf } from '../../../runtime/values.js';
import { notEmpty, notNull, stored } from '../../arguments.js';
import { parseVersion } from '../version.js';
import { type MailParts, readMailParts } from './mail-text.js';
import { version4Text, version6Text } from './uri-parts.js';

type Text = Native<string>;
type Mail = Native<MailParts>;

function textual<Self extends CsObject>(format: (self: Self) => string): TypeTable<Self> {
  return {
    format,
    hash: format,
    equals: (self, other) => typeOf(other) === self.type && toText(other) === format(self),
  };
}

function readAddress(text: string | null): Text | undefined {
  const [, bare = '', zone = ''] =
    /^([^%]*)(?:%(.*))?$/s.exec(text?.replace(/^\[(.*:.*)\](?::\d*)?$/, '$1') ?? '') ?? [];
  const version6 = version6Text(bare);
  const written = version6
    ? version6 + (/^\d+$/.test(zone) && Number(zone) ? `%${Number(zone)}` : '')
    : version4Text(text ?? '');
  return written ? new Native(addressType, written) : undefined;
}

const addressType: Type = defineType<Text>('class System.Net.IPAddress', {
  ...textual((self: Text) => self.state),
  members: {
    'static IPAddress Parse(string ipString)': (text: string | null) =>
      readAddress(notNull(text, 'ipString')) ?? raise(badFormat('An invalid IP address was specified.')),
    'static bool TryParse(string ipString, out IPAddress address)': (text: string, out: Ref) =>
      stored<Value>(out, readAddress(text)),
    'static IPAddress Loopback': () => readAddress('127.0.0.1'),
    'static bool IsLoopback(IPAddress address)': (self: Text) => /^127\.|^::1$/.test(self.state),
    'AddressFamily AddressFamily': (self: Text) => (self.state.includes(':') ? 23 : 2),
  },
});

const longestMail = 1000;

function readMail(text: string | null): Mail | undefined {
  if (!text?.includes('@')) return undefined;
  if (text.length > longestMail) throw unsupported(`an e-mail address of more than ${longestMail} characters`);
  const parts = readMailParts(text);
  return parts && new Native(mailType, parts);
}

const mailAddress = ({ state }: Mail): string => `${state.user}@${state.host}`;

const mailType: Type = defineType<Mail>('class System.Net.Mail.MailAddress', {
  ...textual((self: Mail) => (self.state.name ? `"${self.state.name}" <${mailAddress(self)}>` : mailAddress(self))),
  members: {
    'new(string address)': (_: Type, text: string) =>
      readMail(notEmpty(text, 'address')) ??
      raise(badFormat('The specified string is not in the form required for an e-mail address.')),
    'static bool TryCreate(string address, out MailAddress result)': (text: string, out: Ref) =>
      stored<Value>(out, readMail(text)),
    'string Address': mailAddress,
    'string DisplayName': (self: Mail) => self.state.name,
    'string User': (self: Mail) => self.state.user,
    'string Host': (self: Mail) => self.state.host,
  },
});

const mediaTypes = {
  Application: {
    Json: 'json',
    Xml: 'xml',
    Pdf: 'pdf',
    Zip: 'zip',
    Octet: 'octet-stream',
    FormUrlEncoded: 'x-www-form-urlencoded',
    ProblemJson: 'problem+json',
    JsonPatch: 'json-patch+json',
  },
  Text: { Plain: 'plain', Html: 'html', Xml: 'xml', Csv: 'csv' },
  Image: { Png: 'png', Jpeg: 'jpeg', Gif: 'gif' },
  Multipart: { FormData: 'form-data' },
};

function defineMediaGroup([group, names]: [string, Record<string, string>]): Type {
  const rows = Object.entries(names).map(([name, subtype]) => [
    `const string ${name}`,
    () => `${group.toLowerCase()}/${subtype}`,
  ]);
  return defineType(`static class System.Net.Mime.MediaTypeNames.${group}`, { members: Object.fromEntries(rows) });
}

const httpVersions = { Unknown: '0.0', Version10: '1.0', Version11: '1.1', Version20: '2.0', Version30: '3.0' };

const httpVersionType: Type = defineType('static class System.Net.HttpVersion', {
  members: Object.fromEntries(
    Object.entries(httpVersions).map(([name, text]) => [`static Version ${name}`, () => parseVersion(text)]),
  ),
});

export const networkTypes: Type[] = [
  httpVersionType,
  addressType,
  mailType,
  defineEnum('System.Net.Sockets.AddressFamily', { InterNetwork: 2, InterNetworkV6: 23 }),
  defineType('static class System.Net.Mime.MediaTypeNames'),
  ...Object.entries(mediaTypes).map(defineMediaGroup),
];
