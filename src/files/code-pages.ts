// Which code page a file that is not UTF-8 was saved in. Test files hold only a few words beyond ASCII, too few for
// the statistical detectors, so each code page is scored by how many bits its reading of those words would take.

export interface CodePage {
  /** What `TextDecoder` calls it. */
  label: string;
  /** What messages call it. */
  name: string;
  /** How unlikely the code page is in itself. */
  bits: number;
  costOf(word: string, bytes: Buffer): number;
}

/** What Windows-1252 has from 0x80 to 0x9F, where Latin-1 has control characters. */
const windows1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const asciiBits = 4.5;
const absurdBits = 30;
const mostWords = 300;
const punctuation = '\xa0€„“”‘’«»–—…•·©®™°§№';

const isAscii = (character = ' '): boolean => character < '\x80';
const isAsciiLetter = (character = ' '): boolean => /[a-z]/i.test(character);
const hasCase = (character = ' '): boolean => character.toLowerCase() !== character.toUpperCase() || character === 'ß';
const isCapital = (character: string): boolean => character !== character.toLowerCase();
const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);

/** A capital after a small letter is rare in any language. */
function caseBits(character: string, before = ' '): number {
  if (!isCapital(character)) return 0;
  if (!hasCase(before)) return 2;
  return isCapital(before) ? 0.5 : 9;
}

/** Tests of text handling like rows of letters in the order of the alphabet, which are no word of any language. */
function isSampleRow(letters: string[]): boolean {
  return (
    letters.length >= 5 &&
    letters.slice(1, 5).every((letter, index) => letter > (letters[index] ?? '') && letter <= 'ÿ')
  );
}

/** Few marks stand inside a word, an opening quote follows no letter, and marks seldom follow each other. */
function markBits(mark: string, before?: string, after?: string): number {
  const isInside = hasCase(before) && hasCase(after) && !'’´·–—…\xa0'.includes(mark);
  if (isInside || (hasCase(before) && '„‘«•§'.includes(mark))) return 12;
  if (hasCase(after) && !hasCase(before) && '”’™®…'.includes(mark) && !/\d/.test(before ?? '')) return 9;
  return isAscii(before) || hasCase(before) || before === mark || `${before}${mark}`.includes('\xa0') ? 5 : 9;
}

/** Latin script: the accented letters of one word belong to one language. */
function latin(alphabets: string[]): CodePage['costOf'] {
  return (word) => {
    const characters = [...word];
    const letters = characters.filter((each) => !isAscii(each) && hasCase(each) && each !== 'µ');
    if (isSampleRow(letters)) return 4 * characters.length;
    const strangers = alphabets.map((alphabet) => letters.filter((each) => !alphabet.includes(each.toLowerCase())));
    const bits = characters.map((character, index) => {
      const [before, after] = [characters[index - 1], characters[index + 1]];
      if (isAscii(character)) return isAsciiLetter(character) ? asciiBits : 9;
      // Rare in Icelandic, these stand where Turkish has two of its commonest letters.
      if (character === 'ý' || (character === 'þ' && index > 0)) return 9;
      if (letters.includes(character)) return 5 + caseBits(character, before) + (isAscii(before) ? 0 : 1);
      if (`${punctuation}´µ`.includes(character)) return markBits(character, before, after);
      if ('¿¡'.includes(character)) return hasCase(before) ? 16 : 6;
      if ('ºª²³¹'.includes(character)) return hasCase(after) ? 16 : 6;
      if ('£¥¢±×÷½¼¾‰'.includes(character)) return hasCase(before) || hasCase(after) ? 16 : 6;
      return character < '\xa0' || character === '\ufffd' ? absurdBits : hasCase(before) || hasCase(after) ? 18 : 10;
    });
    const strangeness = Math.min(...strangers.map(({ length }) => length));
    // A word of accented letters alone is at best a sample of one language's.
    const isAllAccented = letters.length >= 3 && !characters.some(isAsciiLetter);
    return sum(bits) + strangeness * (isAllAccented ? 16 : 8);
  };
}

/** Another alphabet, whose words hold no ASCII letters. */
function alphabet(common: string, others: string): CodePage['costOf'] {
  return (word) => {
    const characters = [...word];
    const bits = characters.map((character, index) => {
      const [before, after] = [characters[index - 1], characters[index + 1]];
      if (isAscii(character)) return asciiBits;
      if (punctuation.includes(character)) return 7;
      const small = character.toLowerCase();
      const own = common.includes(small) ? 4 : others.includes(small) ? 6.5 : 16;
      return own + caseBits(character, before) + (isAsciiLetter(before) ? 8 : 0) + (isAsciiLetter(after) ? 8 : 0);
    });
    return sum(bits);
  };
}

/** Two bytes for a character. Each standard keeps its everyday characters in one block, which `blockBits` knows. */
function doubleByte(frequent: string, blockBits: (code: number) => number): CodePage['costOf'] {
  return (word, bytes) => {
    const characters = [...word];
    let offset = 0;
    const bits = characters.map((character, index) => {
      const isHalfWidth = character >= '｡' && character <= 'ﾟ';
      const code = (bytes[offset] ?? 0) * 256 + (bytes[offset + 1] ?? 0);
      offset += isAscii(character) || isHalfWidth ? 1 : 2;
      if (isAscii(character)) return asciiBits;
      if (/[\x80-\x9f\ue000-\uf8ff\ufffd]/.test(character)) return absurdBits;
      const own = frequent.includes(character) ? 7.5 : isHalfWidth ? 10 : blockBits(code);
      return own + (isAsciiLetter(characters[index - 1]) ? 6 : 0) + (isAsciiLetter(characters[index + 1]) ? 6 : 0);
    });
    return sum(bits);
  };
}

const within = (code: number, first: number, last: number): boolean => code >= first && code <= last;
const isEuc = (code: number): boolean => code % 256 >= 0xa1;

const chinese =
  '的一是不了在人有我他中大上到和你地出也年得就要下以生自去家可天能好都小成文用名新建除改查取登入密信息功失本日月山北京市三王李世界，。：';
const japanese =
  'のにはをたがでてとしれさいるすまかなんこンストルーイラリ日本人名前田山中東京大作成取得更新削除表示登録。、';
const korean =
  '이다는의에을를하가고지서한로기사은도리자대시인수어정일나그아국전부상주해제성용요세안녕김박길동홍생회원조록테스트름울합니';
const cyrillic = alphabet('оеаинтсрвлкмдп', 'уяыьгзбчйхжшюцщэфёіїєґўјљњћђ');

const western: CodePage = {
  label: 'windows-1252',
  name: 'Windows-1252',
  bits: 0,
  costOf: latin([
    'àâæçéèêëîïôœùûüÿ',
    'äöüßé',
    'áéíóúñü',
    'áàâãçéêíóôõúü',
    'àèéìíòóùúçïü',
    'æøåé',
    'åäöéšžõü',
    'áðéíóúýþæö',
  ]),
};

const codePages: CodePage[] = [
  western,
  { label: 'windows-1251', name: 'Windows-1251', bits: 7, costOf: cyrillic },
  { label: 'koi8-r', name: 'KOI8-R', bits: 12, costOf: cyrillic },
  { label: 'ibm866', name: 'CP866', bits: 12, costOf: cyrillic },
  {
    label: 'windows-1250',
    name: 'Windows-1250',
    bits: 6,
    costOf: latin(['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíĺľňóôŕšťúýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž']),
  },
  { label: 'windows-1254', name: 'Windows-1254', bits: 6, costOf: latin(['çğıi̇öşüâ']) },
  { label: 'windows-1257', name: 'Windows-1257', bits: 9, costOf: latin(['āčēģīķļņšūž', 'ąčęėįšųūž']) },
  { label: 'windows-1253', name: 'Windows-1253', bits: 10, costOf: alphabet('αοιετσνηυρπκμλςάέίό', 'ωδγχθφβξζψήύώϊϋ') },
  { label: 'windows-1255', name: 'Windows-1255', bits: 11, costOf: alphabet('יוהלארתבמשנםע', 'דקחפסכגטצןזךףץ') },
  {
    label: 'windows-1256',
    name: 'Windows-1256',
    bits: 11,
    costOf: alphabet('اليمونرتبةعدسه', 'فكقأحجشطصىخإضزثذغئءظؤآپچژگک،؟'),
  },
  {
    label: 'windows-874',
    name: 'Windows-874',
    bits: 12,
    costOf: alphabet(
      'านรอกเงมยลวดทสตะ\u0e31\u0e35\u0e48\u0e49\u0e34',
      'บปคหแพขจไชใโำผถญษศซณธภฟฉฐ\u0e37\u0e38\u0e39\u0e47\u0e4c\u0e36',
    ),
  },
  {
    label: 'gbk',
    name: 'GBK',
    bits: 7,
    costOf: doubleByte(`${chinese}这个们来为国说时会户测试创获删录码数据请张`, (code) => {
      if (!isEuc(code)) return 20;
      return within(code, 0xb0a1, 0xd7f9) || within(code, 0xa1a1, 0xa1bf) || within(code, 0xa3a1, 0xa3bf) ? 12 : 18;
    }),
  },
  {
    label: 'big5',
    name: 'Big5',
    bits: 8,
    costOf: doubleByte(`${chinese}這個們來為國說時會戶測試使者刪錄碼資料請張台`, (code) =>
      within(code, 0xa440, 0xc67e) || within(code, 0xa140, 0xa17e) ? 12.5 : 20,
    ),
  },
  {
    label: 'euc-kr',
    name: 'CP949 (EUC-KR)',
    bits: 8,
    costOf: doubleByte(korean, (code) => (within(code, 0xb0a1, 0xc8fe) ? 11.5 : 20)),
  },
  {
    label: 'shift_jis',
    name: 'CP932 (Shift_JIS)',
    bits: 7,
    costOf: doubleByte(japanese, (code) => {
      if (within(code, 0x829f, 0x8396)) return 8;
      return within(code, 0x889f, 0x9872) || within(code, 0x8140, 0x817e) ? 12 : 20;
    }),
  },
  {
    label: 'euc-jp',
    name: 'EUC-JP',
    bits: 11,
    costOf: doubleByte(japanese, (code) => (within(code, 0xa4a1, 0xa5f6) ? 8 : within(code, 0xb0a1, 0xcfd3) ? 12 : 20)),
  },
];

/** Undefined for Windows-1252, which is taken unless another reading is far more likely. `latin1` is one character a byte. */
export function likelyCodePage(latin1: string): CodePage | undefined {
  const words = new Set<string>();
  // The second byte of a pair may be any ASCII character from `@` on.
  for (const [word] of latin1.matchAll(/[a-z]{0,20}(?:[\x80-\xff][@-~]?[a-z]{0,20}){1,200}/gi)) {
    if (words.add(word).size === mostWords) break;
  }
  const samples = [...words].map((word) => Buffer.from(word, 'latin1'));
  let best = { page: western, cost: Number.POSITIVE_INFINITY };
  for (const page of codePages) {
    const cost = page.bits + sum(samples.map((bytes) => page.costOf(decodeAs(page.label, bytes), bytes)));
    if (cost < best.cost) best = { page, cost };
  }
  return best.page === western ? undefined : best.page;
}

/** Throws for a label that `TextDecoder` does not know. */
export function decodeAs(label: string, bytes: Buffer): string {
  const decoder = new TextDecoder(label);
  // Some versions of Node.js read Windows-1252 as Latin-1.
  if (decoder.encoding !== western.label) return decoder.decode(bytes);
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => windows1252[byte.charCodeAt(0) - 0x80] ?? byte);
}
