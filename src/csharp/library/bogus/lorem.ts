import { type Data, defineDataSet, times } from './data-set.js';
import { between, charsOf } from './randomizer.js';

type Count = number | null;

function wordsOf(data: Data, count: number): string[] {
  return times(count, () => data.lorem.word());
}

function sentenceOf(data: Data, count: Count = null, extra: Count = null): string {
  const text = wordsOf(data, (count ?? between(data, 3, 10)) + between(data, 0, extra ?? 0)).join(' ');
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}

function sentencesOf(data: Data, count: Count, separator: string | null): string {
  return times(count ?? between(data, 2, 6), () => sentenceOf(data)).join(separator ?? '\n');
}

function paragraphOf(data: Data, min = 3): string {
  return sentencesOf(data, min + between(data, 0, 3), ' ');
}

function paragraphsOf(data: Data, count: number, separator: string | null): string {
  return times(count, () => paragraphOf(data)).join(separator ?? '\n\n');
}

export const loremType = defineDataSet('Lorem', {
  'string Word()': (data) => data.lorem.word(),
  'string[] Words(int num = 3)': wordsOf,
  'string Letter(int num = 1)': (data, count: number) => charsOf(data, 'abcdefghilmnopqrstuvx', count),
  'string Sentence(int? wordCount = null, int? range = 0)': sentenceOf,
  'string Sentences(int? sentenceCount = null, string separator = null)': sentencesOf,
  'string Lines(int? lineCount = null, string separator = null)': sentencesOf,
  'string Paragraph(int min = 3)': paragraphOf,
  'string Paragraphs(int count = 3, string separator = null)': paragraphsOf,
  'string Paragraphs(int min, int max, string separator = null)': (
    data,
    min: number,
    max: number,
    separator: string | null,
  ) => paragraphsOf(data, between(data, min, max), separator),
  'string Text()': (data) => data.lorem.text(),
  'string Slug(int wordcount = 3)': (data, count: number) => wordsOf(data, count).join('-'),
});
