import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { runFiles } from '../support/cli.js';
import { check, warningsOf } from '../support/findings.js';
import { nameOf } from '../support/test-files.js';

/** Node.js only decodes these encodings, so each character's bytes are found by trying. */
function encoded(text: string, label: string): Buffer {
  const decoder = new TextDecoder(label);
  const bytesOf = new Map<string, number[]>();
  for (let lead = 0xfe; lead >= 0x81; lead--) {
    for (let trail = 0x40; trail < 0xff; trail++)
      bytesOf.set(decoder.decode(Uint8Array.of(lead, trail)), [lead, trail]);
  }
  for (let byte = 0xff; byte >= 0x80; byte--) bytesOf.set(decoder.decode(Uint8Array.of(byte)), [byte]);
  return Buffer.from(
    [...text].flatMap((character) => (character < '\x80' ? character.charCodeAt(0) : bytesOf.get(character)!)),
  );
}

const post = (text: string) => `POST {{api}}/\n\n{"note": "${text}"}\n`;

async function run(files: Parameters<typeof runFiles>[0], more: string[] = []) {
  const api = await startApi();
  const args = ['--var', `api=${api.url}`, ...more];
  const result = await runFiles(files, args);
  return { ...result, args, notes: api.received.map(({ body }) => JSON.parse(body).note) };
}

test('a test file in a legacy code page is read rightly, with a warning that names it', async () => {
  const samples = [
    ['windows-1251', 'Windows-1251', 'Склад закрыт'],
    ['windows-1251', 'Windows-1251', 'Ольга'],
    ['koi8-r', 'KOI8-R', 'новый заказ'],
    ['ibm866', 'CP866', 'новый заказ'],
    ['gbk', 'GBK', '仓库已关闭'],
    ['big5', 'Big5', '倉庫已關閉'],
    ['euc-kr', 'CP949', '배송이 완료되었습니다'],
    ['shift_jis', 'CP932', '予約を表示'],
    ['euc-jp', 'EUC-JP', 'ありがとう'],
    ['windows-1250', 'Windows-1250', 'Przesyłka została wysłana'],
    ['windows-1253', 'Windows-1253', 'Νέα παραγγελία'],
    ['windows-1254', 'Windows-1254', 'Sipariş alındı, yarın kapıda'],
    ['windows-1256', 'Windows-1256', 'تم استلام الطلب'],
  ];
  const result = await run(
    Object.fromEntries(samples.map(([label, , text], index) => [nameOf(index), encoded(post(text), label)])),
  );
  expect(result.notes).toEqual(samples.map(([, , text]) => text));
  expect(warningsOf(result)).toEqual(
    samples.map(([, name], index) => expect.stringMatching(`^${nameOf(index)}:3 .*${name}`)),
  );
  expect((await check(result.folder, result.args)).found).toEqual(
    samples.map((_, index) => `warning ${nameOf(index)}:3`),
  );
});

test('Windows-1252 and a file that names its encoding are quiet', async () => {
  const western = [
    'é',
    'Größe',
    'ação',
    'Þórður Guðmundsson',
    '¿Qué año?',
    '£5, 20°C, 3 m²',
    'äöüÄÖÜß',
    'æøå ÆØÅ',
    'àéîõü',
    'blåbær på Ærø',
  ];
  const result = await run({
    ...Object.fromEntries(western.map((text, index) => [nameOf(index), Buffer.from(post(text), 'latin1')])),
    'y.http': encoded(`# encoding: windows-1250\n${post('Győr')}`, 'windows-1250'),
    'z.http': encoded(`// encoding: cp949\n${post('집')}`, 'euc-kr'),
  });
  expect([result.notes, warningsOf(result)]).toEqual([[...western, 'Győr', '집'], []]);
});

test('so are environments, scripts, included bodies and one pasted line', async () => {
  const russian = (text: string) => encoded(text, 'windows-1251');
  const result = await run(
    {
      'http-client.env.json': russian('{ "ci": { "city": "Самара" } }'),
      'a.http': post('{{city}}'),
      'b.http': `< ./set.js\n${post('{{street}}')}`,
      'set.js': russian('request.variables.set("street", "Лесная улица");'),
      'c.http': 'POST {{api}}/\n\n<@ ./body.json\n',
      'body.json': russian('{"note": "город {{city}}"}'),
      'd.http': Buffer.concat([Buffer.from('# Заказ для нового клиента\n'), russian(post('привет'))]),
    },
    ['--env', 'ci'],
  );
  expect(result.notes).toEqual(['Самара', 'Лесная улица', 'город Самара', 'привет']);
  const places = ['body.json:1', 'd.http:4', 'http-client.env.json:1', 'set.js:1'];
  expect(
    warningsOf(result)
      .map((line) => line.split(' ')[0])
      .sort(),
  ).toEqual(places);
  expect((await check(result.folder, result.args)).found).toEqual(places.map((place) => `warning ${place}`));
});
