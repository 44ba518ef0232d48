import type { Type } from '../../runtime/declarations.js';
import { construct } from '../../runtime/reflection.js';
import { typeNamed } from '../../runtime/registry.js';
import { compileRegex } from '../system/regex/engine.js';
import { type Data, defineDataSet, times } from './data-set.js';
import { between, charsOf } from './randomizer.js';

type Text = string | null;

const printable = String.fromCharCode(...Array.from({ length: 94 }, (_, index) => 33 + index));

export function userNameOf(data: Data, first: Text = null, last: Text = null): string {
  const name = data.internet.username({ firstName: first ?? undefined, lastName: last ?? undefined });
  return name.replace(/[^\w.]/g, '');
}

export function emailOf(
  data: Data,
  first: Text = null,
  last: Text = null,
  provider: Text = null,
  suffix: Text = null,
): string {
  return `${userNameOf(data, first, last)}${suffix ?? ''}@${provider ?? data.helpers.fake('{{internet.free_email}}')}`;
}

function passwordOf(data: Data, length: number, memorable: boolean, pattern: string, prefix: string): string {
  const regex = compileRegex(memorable ? '[a-z]' : pattern);
  const alphabet = [...printable].filter((character) => regex.isMatch(character)).join('');
  return prefix + charsOf(data, alphabet, Math.max(length - prefix.length, 0));
}

function pathOf(data: Data, extension: Text): string {
  const slugs = times(between(data, 1, 3), () => data.helpers.slugify(data.word.sample()).toLowerCase());
  return `/${slugs.join('/')}${extension?.replace(/^\.?/, '.') ?? ''}`;
}

function urlOf(data: Data, protocol: Text = null, domain: Text = null): string {
  return `${protocol ?? data.internet.protocol()}://${domain ?? data.internet.domainName()}`;
}

function imageOf(data: Data, width: number, height: number): string {
  return data.image.urlPicsumPhotos({ width, height, blur: 0, grayscale: false });
}

const size = 'int width = 640, int height = 480';

export const computingDataSets: Record<string, Type> = {
  Internet: defineDataSet('Internet', {
    'string Email(string firstName = null, string lastName = null, string provider = null, string uniqueSuffix = null)':
      emailOf,
    'string ExampleEmail(string firstName = null, string lastName = null)': (data, first: Text, last: Text) =>
      emailOf(data, first, last, data.helpers.fake('{{internet.example_email}}')),
    'string UserName(string firstName = null, string lastName = null)': userNameOf,
    'string UserNameUnicode(string firstName = null, string lastName = null)': userNameOf,
    'string Password(int length = 10, bool memorable = false, string regexPattern = "\\w", string prefix = "")':
      passwordOf,
    'string Avatar()': (data) => data.image.avatar(),
    'string DomainName()': (data) => data.internet.domainName(),
    'string DomainWord()': (data) => data.internet.domainWord(),
    'string DomainSuffix()': (data) => data.internet.domainSuffix(),
    'string Ip()': (data) => data.internet.ipv4(),
    'string Ipv6()': (data) => data.internet.ipv6(),
    'int Port()': (data) => between(data, 1, 65535),
    'string Mac(string separator = ":")': (data, separator: string) => data.internet.mac().replaceAll(':', separator),
    'string UserAgent()': (data) => data.internet.userAgent(),
    'string Color()': (data) => data.color.rgb(),
    'string Protocol()': (data) => data.internet.protocol(),
    'string Url()': urlOf,
    'string UrlWithPath(string protocol = null, string domain = null, string fileExt = null)': (
      data,
      protocol: Text,
      domain: Text,
      extension: Text,
    ) => urlOf(data, protocol, domain) + pathOf(data, extension),
    'string UrlRootedPath(string fileExt = null)': pathOf,
  }),
  Image: defineDataSet('Images', {
    [`string PicsumUrl(${size})`]: imageOf,
    [`string LoremFlickrUrl(${size}, string keywords = null)`]: imageOf,
    [`string PlaceImgUrl(${size}, string category = null)`]: imageOf,
    'string PlaceholderUrl(int width, int height, string text = null)': imageOf,
    'string DataUri(int width, int height, string htmlColor = "grey")': (
      data,
      width: number,
      height: number,
      color: string,
    ) => data.image.dataUri({ width, height, color, type: 'svg-uri' }),
  }),
  System: defineDataSet('System', {
    'string FileName(string ext = null)': (data, extension: Text) =>
      data.system.commonFileName(extension ?? data.system.fileExt()),
    'string CommonFileName(string ext = null)': (data, extension: Text) =>
      data.system.commonFileName(extension ?? undefined),
    'string DirectoryPath()': (data) => data.system.directoryPath(),
    'string FilePath()': (data) => data.system.filePath(),
    'string MimeType()': (data) => data.system.mimeType(),
    'string FileType()': (data) => data.system.fileType(),
    'string FileExt(string mimeType = null)': (data, type: Text) => data.system.fileExt(type ?? undefined),
    'string CommonFileType()': (data) => data.system.commonFileType(),
    'string CommonFileExt()': (data) => data.system.commonFileExt(),
    'string Semver()': (data) => data.system.semver(),
    'Version Version()': (data) => construct(typeNamed('Version'), ...times(4, () => between(data, 0, 9))),
    'string AndroidId()': (data) => `APA91${data.string.alphanumeric(178)}`,
    'string ApplePushToken()': (data) => data.string.hexadecimal({ length: 64, casing: 'lower', prefix: '' }),
  }),
  Database: defineDataSet('Database', {
    'string Column()': (data) => data.database.column(),
    'string Type()': (data) => data.database.type(),
    'string Collation()': (data) => data.database.collation(),
    'string Engine()': (data) => data.database.engine(),
  }),
  Hacker: defineDataSet('Hacker', {
    'string Abbreviation()': (data) => data.hacker.abbreviation(),
    'string Adjective()': (data) => data.hacker.adjective(),
    'string Noun()': (data) => data.hacker.noun(),
    'string Verb()': (data) => data.hacker.verb(),
    'string IngVerb()': (data) => data.hacker.ingverb(),
    'string Phrase()': (data) => data.hacker.phrase(),
  }),
};
