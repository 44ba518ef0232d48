// `tp.Test`, and the directives that a script defines.
import {
  type Call,
  compileRegex,
  type Delegate,
  defineType,
  dictionaryOf,
  Native,
  nullArgument,
  type Rows,
  responseOf,
  type Type,
  toText,
  types,
  type Value,
} from '../../csharp/extend.js';
import { Callbacks } from '../csharp-bridge/calls.js';

type PatternBuilder = Native<{ name: string; parameters: string[] }>;

function registerTest(this: Call, _: Value, name: string | null, body: Delegate | null, skip: boolean): void {
  if (!body) throw nullArgument('testFunction');
  const calls = new Callbacks(this);
  calls.host.registerTest({ name: name ?? '', span: calls.span, skip, run: () => calls.runTest(() => body.call([])) });
}

function registerDirective(this: Call, _: Value, name: string, pattern: string, title: Delegate, test: Delegate): void {
  const calls = new Callbacks(this);
  const regex = compileRegex(pattern);
  const dictionary = (parameters: ReadonlyMap<string, string>): Value =>
    dictionaryOf(types.string, types.string, parameters);
  calls.host.registerTestDirective(name.replace(/^TEST-/, ''), {
    match(line) {
      const groups = regex.match(line)?.groups;
      return groups && new Map(groups.map((group) => [group.name, group.value]));
    },
    testName: (parameters) => toText(calls.runSync(() => title.call([dictionary(parameters)]))),
    run: (exchange, parameters) => calls.runTest(() => test.call([responseOf(exchange), dictionary(parameters)])),
  });
}

const parameters = 'IReadOnlyDictionary<string, string>';

export const testRows: Rows = {
  // TeaPie's gives nothing, so that `await` before it does not compile.
  'Task Test(string testName, Action testFunction, bool skipTest = false)': registerTest,
  'Task Test(string testName, Func<Task> testFunction, bool skipTest = false)': registerTest,
  [`void RegisterTestDirective(string directiveName, string directivePattern, Func<${parameters}, string> testNameGetter, Func<HttpResponseMessage, ${parameters}, Task> testFunction)`]:
    registerDirective,
};

const listOf = (item: string): string => String.raw`\[\s*${item}(?:\s*,\s*${item})*\s*\]`;
const number = String.raw`-?\d+(?:\.\d+)?`;
const boolean = '(?i:true|false)';
const time = String.raw`\d{2}:\d{2}:\d{2}(?:\.\d{1,3})?`;

const parameterPatterns: Record<string, string> = {
  String: '.+?',
  Number: number,
  Boolean: boolean,
  StatusCodes: listOf(String.raw`\d+`),
  HeaderName: "[A-Za-z0-9!#$%&'*+.^_`|~-]+",
  TimeOnly: time,
  DateTime: String.raw`(?:\d{4}-\d{2}-\d{2}|\d{2}/\d{2}/\d{4}|\d{2}\.\d{2}\.\d{4})(?:[ T]${time})?`,
  StringArray: listOf('"[^"]*"'),
  NumberArray: listOf(number),
  BooleanArray: listOf(boolean),
};

function addParameter(self: PatternBuilder, pattern: string, name: string | null): PatternBuilder {
  const { parameters } = self.state;
  parameters.push(`(?<${name || `Parameter${parameters.length + 1}`}>${pattern})`);
  return self;
}

function build({ state }: PatternBuilder): string {
  const name = state.name.replace(/[^\w-]/g, '\\$&');
  const rest = state.parameters.length > 0 ? String.raw`\s*:\s*${state.parameters.join(String.raw`\s*;\s*`)}` : '';
  return String.raw`^\s*##\s*(?<DirectiveName>TEST-${name})${rest}\s*$`;
}

const builder = 'TestDirectivePatternBuilder';

export const patternBuilderType: Type = defineType(`class TeaPie.Testing.${builder}`, {
  members: () => ({
    [`static ${builder} Create(string directiveName)`]: (name: string) =>
      new Native(patternBuilderType, { name: name.replace(/^TEST-/, ''), parameters: [] }),
    [`${builder} AddParameter(string pattern, string parameterName = null)`]: addParameter,
    ...Object.fromEntries(
      Object.entries(parameterPatterns).map(([kind, pattern]) => [
        `${builder} Add${kind}Parameter(string parameterName = null)`,
        (self: PatternBuilder, name: string | null) => addParameter(self, pattern, name),
      ]),
    ),
    'string Build()': build,
  }),
});
