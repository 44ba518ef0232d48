// What recordings of single snippets cannot show: packages side by side, the older JsonSchema.Net, and refusals.
import { expect, test } from 'vitest';
import { verdict } from '../harness.js';

const jwt = 'using System.IdentityModel.Tokens.Jwt; using Microsoft.IdentityModel.Tokens;';
const raw = (json: string) => `""" ${json.replaceAll("'", '"')} """`;
const njson = (schema: string, value: string) =>
  `using NJsonSchema; Empty((await JsonSchema.FromJsonAsync(${raw(schema)})).Validate(${raw(value)}));`;
const version7 = (schema: string, value: string, check = 'True(result.IsValid);') =>
  `using Json.Schema; var result = JsonSchema.FromText(${raw(schema)})
    .Evaluate(JsonNode.Parse(${raw(value)}), new EvaluationOptions { OutputFormat = OutputFormat.List }); ${check}`;

test('a full name needs no using, and no script is changed by the packages of those before it', async () => {
  const scripts = [
    'Equal("1", new System.Security.Claims.Claim("a", "1").Value);',
    'False(new System.IdentityModel.Tokens.Jwt.JwtSecurityTokenHandler().CanReadToken("a"));',
    'Empty((await NJsonSchema.JsonSchema.FromJsonAsync("{}")).Validate("1"));',
    '#nuget "JsonSchema.Net, 8.0.5"\nNotNull(JsonSchema.FromText("{}"));',
    '#nuget "NJsonSchema, 11.6.2"\nNotNull(await JsonSchema.FromJsonAsync("{}"));',
    'using FluentAssertions; 1.Should().Be(1);',
    'using Shouldly; 1.ShouldBe(1); Should.Throw<FormatException>(() => int.Parse("x"));',
    'using AwesomeAssertions; 1.Should().Be(1);',
    'using FluentAssertions; "a".Should().Be("a");',
    'False(new JwtSecurityTokenHandler().CanReadToken("a"));',
  ];
  for (const script of scripts) expect(await verdict(script), script).toBe('passed');
});

test.each([
  version7("{'type':'null'}", 'null'),
  version7("{'definitions':{'n':{'type':'integer'}},'items':{'$ref':'#/definitions/n'}}", '[1]'),
  version7("{'required':['a']}", '{}', 'False(result.IsValid); Single(result.Details, d => d.HasErrors);'),
])('a script for version 7 of JsonSchema.Net runs: %s', async (script) => {
  expect(await verdict(script)).toBe('passed');
});

test.each([
  [`${jwt} new TokenValidationParameters { LifetimeValidator = (a, b, c, d) => true };`, 'LifetimeValidator'],
  [`${jwt} new TokenValidationParameters { ValidateActor = true };`, 'ValidateActor'],
  [`${jwt} JwtSecurityTokenHandler.DefaultInboundClaimTypeMap.Clear();`, 'DefaultInboundClaimTypeMap'],
  [`${jwt} try { new JwtSecurityToken("e30.a.b.c.d"); } catch { }`, 'encrypted'],
  ['using NJsonSchema; JsonSchema.FromType<string>();', 'FromType'],
  ['using NJsonSchema; await JsonSchema.FromUrlAsync("http://localhost/");', 'FromUrlAsync'],
  [njson("{'$ref':'http://localhost/a.json'}", '1'), 'no place in the same schema'],
  [njson("{'enum':['2030-01-02T03:04:05Z']}", "'a'"), "a date in an 'enum'"],
  [
    `using NJsonSchema; (await JsonSchema.FromJsonAsync("{pattern:'5Z'}")).Validate(JToken.Parse("'2030-01-02T03:04:05.5Z'"));`,
    "a JToken's date",
  ],
  [njson("{'format':'uri'}", "'/a'"), "the format 'uri'"],
  [version7("{'$ref':'other.json'}", '1'), 'no place in the same schema'],
  [version7("{'items':{},'$schema':'http://json-schema.org/draft-07/schema#'}", '1'), "'$schema' after 'items'"],
  [version7("{'$dynamicRef':'#a'}", '1'), '$dynamicRef'],
  [version7("{'format':'email'}", "'a'"), 'versions of JsonSchema.Net differ'],
])('%s is refused by name', async (script, name) => {
  const said = await verdict(script);
  expect(said).toMatch(/^unsupported /);
  expect(said).toContain(name);
});

test('a schema that refers to itself without end meets a limit', async () => {
  expect(await verdict(njson("{'$ref':'#'}", '1'))).toMatch(/^limit /);
  expect(await verdict(version7("{'$ref':'#'}", '1'))).toMatch(/^limit /);
});
