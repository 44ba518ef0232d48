// Adds to the code that ajv generates for some of its keywords, where that would give a wrong verdict.
import { _, type Ajv, type KeywordCxt, Name, stringify } from 'ajv';
import { orNullKeyword } from './normalise.js';

const keywordsThatRefuseNull = ['$ref', 'allOf', 'anyOf', 'oneOf', 'not', 'if'];
const branchingKeywords = ['$ref', 'anyOf', 'oneOf', 'if', 'dependentSchemas', 'dependencies'];

export function amendKeywords(ajv: Ajv): void {
  useOrNull(ajv);
  judgeShortValues(ajv);
  if (ajv.opts.unevaluated) countBranchesApart(ajv);
}

/** Where a keyword finds no element to judge, ajv goes on with no verdict, or with that on the array before. */
function judgeShortValues(ajv: Ajv): void {
  aroundKeywords(ajv, ['items', 'prefixItems', 'propertyNames'], ({ gen }, generate) => gen.block(generate));
  aroundKeywords(ajv, ['contains'], (context, generate) => {
    const { gen, data, parentSchema, it } = context;
    if (it.opts.next && parentSchema.minContains === 0) return generate();
    gen.if(
      _`${data}.length > 0`,
      () => gen.block(generate),
      () => context.error(),
    );
  });
}

/** Wrapping such a schema in an `anyOf` would move it, and bury its errors among those of the null branch. */
function useOrNull(ajv: Ajv): void {
  ajv.addKeyword(orNullKeyword);
  aroundKeywords(ajv, keywordsThatRefuseNull, ({ gen, data, parentSchema }, generate) => {
    if (parentSchema[orNullKeyword]) gen.if(_`${data} !== null`, () => gen.block(generate));
    else generate();
  });
}

/**
 * Unless a schema has its own record of what was evaluated, ajv takes over that of a branch: even of one that failed,
 * or that ran for the element before.
 */
function countBranchesApart(ajv: Ajv): void {
  aroundKeywords(ajv, branchingKeywords, ({ gen, it }, generate) => {
    if (it.props !== true && !(it.props instanceof Name)) it.props = gen.var('props', stringify(it.props ?? {}));
    if (it.items !== true && !(it.items instanceof Name)) it.items = gen.var('items', it.items ?? 0);
    generate();
  });
  // It compares the array's length with `true`, which stands for all items.
  aroundKeywords(ajv, ['unevaluatedItems'], ({ gen, it, data }, generate) => {
    if (it.items instanceof Name)
      it.items = gen.const('items', _`${it.items} === true ? ${data}.length : ${it.items} || 0`);
    generate();
  });
}

function aroundKeywords(
  ajv: Ajv,
  keywords: string[],
  around: (context: KeywordCxt, generate: () => void) => void,
): void {
  for (const keyword of keywords) {
    const definition = ajv.getKeyword(keyword);
    if (typeof definition !== 'object' || !('code' in definition)) continue;
    const { code } = definition;
    definition.code = (context, type) => around(context, () => code(context, type));
  }
}
