// ## verdicts and details
#nuget "JsonSchema.Net, 8.0.5"
using Json.Schema;
using System.Text.Json;
string[][] cases = [
    ["{'type':'object','required':['id','x'],'properties':{'id':{'type':'integer'},'tags':{'type':'array','items':{'type':'string'}},'o':{'required':['z'],'properties':{'a b':{'type':'boolean'}}}},'additionalProperties':false}", "{'id':1,'x':1}", "{'id':'1','tags':['a',2],'o':{'a b':1},'q':1}", "[]", "null"],
    ["{'type':'integer'}", "1", "1.0", "1e2", "1.5", "null"],
    ["{'type':['string','null']}", "1", "null"],
    ["{'type':'string','nullable':true}", "null"],
    ["{'type':'string','x-nullable':true}", "null"],
    ["{'type':'string'}", "'2030-01-02T03:04:05Z'"],
    ["{'minimum':1,'maximum':5,'multipleOf':2}", "0", "7", "'x'"],
    ["{'exclusiveMinimum':1,'exclusiveMaximum':5}", "1", "5"],
    ["{'minimum':1,'exclusiveMinimum':true}", "1"],
    ["{'multipleOf':0.01}", "0.07"],
    ["{'minLength':2,'maxLength':3,'pattern':'^\\\\d+$'}", "'a'", "'1234'", "'😀😀'", "'٣٣'", "'12\\n'"],
    ["{'maxLength':0}", "'a'"],
    ["{'maxItems':0}", "[1]"],
    ["{'maxProperties':0}", "{'a':1}"],
    ["{'minItems':2,'maxItems':2,'uniqueItems':true}", "[1]", "[1,1,1]", "[1,'1']", "[1,1.0]", "[{'a':1,'b':2},{'b':2,'a':1}]"],
    ["{'minProperties':1,'maxProperties':1}", "{}", "{'a':1,'b':1}"],
    ["{'enum':['a',1,true,null]}", "'a'", "'1'", "1.0", "'True'", "null", "'b'", "''"],
    ["{'enum':['a']}", "null"],
    ["{'const':1}", "1", "2"],
    ["{'type':'string','enum':['a']}", "2"],
    ["{'anyOf':[{'type':'string'},{'type':'null'}]}", "1"],
    ["{'oneOf':[{'type':'number'},{'type':'integer'}]}", "1", "'a'"],
    ["{'allOf':[{'required':['a']},{'required':['b']}]}", "{}"],
    ["{'not':{'type':'string'}}", "'a'"],
    ["{'if':{'type':'string'},'then':{'minLength':3}}", "'a'"],
    ["{'contains':{'type':'string'}}", "[1]"],
    ["{'dependencies':{'a':['b']}}", "{'a':1}"],
    ["{'$schema':'http://json-schema.org/draft-07/schema#','dependencies':{'a':['b']}}", "{'a':1}"],
    ["{'dependentRequired':{'a':['b']}}", "{'a':1}"],
    ["{'$schema':'http://json-schema.org/draft-07/schema#','dependentRequired':{'a':['b']}}", "{'a':1}"],
    ["{'propertyNames':{'maxLength':1}}", "{'ab':1}"],
    ["{'prefixItems':[{'type':'string'}]}", "[1]"],
    ["{'items':[{'type':'string'}],'additionalItems':false}", "[1,2]"],
    ["{'$schema':'http://json-schema.org/draft-07/schema#','items':[{'type':'string'}],'additionalItems':false}", "[1,2]"],
    ["{'unevaluatedProperties':false}", "{'a':1}"],
    ["{'additionalProperties':{'type':'string'}}", "{'a':1}"],
    ["{'patternProperties':{'^a':{'type':'string'}},'additionalProperties':false}", "{'a':1,'b':1}"],
    ["{'properties':{'a':false}}", "{'a':1}"],
    ["{'properties':{'a':{'type':'string'}},'required':['a']}", "{'a':null}", "{'A':'x'}", "1"],
    ["{'$schema':'http://json-schema.org/draft-07/schema#','definitions':{'s':{'type':'string'}},'properties':{'a':{'$ref':'#/definitions/s','minLength':3}}}", "{'a':'x'}", "{'a':1}"],
    ["{'$schema':'https://json-schema.org/draft/2020-12/schema','definitions':{'s':{'type':'string'}},'properties':{'a':{'$ref':'#/definitions/s','minLength':3}}}", "{'a':'x'}", "{'a':1}"],
    ["{'$defs':{'s':{'type':'string'}},'items':{'$ref':'#/$defs/s'}}", "[1]"],
    ["{'$ref':'#/definitions/no'}", "1"],
    ["{'type':'strng'}", "1"],
    ["{'required':true}", "{}"],
    ["{'requird':['a']}", "{}"],
    ["{'$schema':'https://json-schema.org/draft/2020-12/schema','requird':['a']}", "{}"],
    ["{'$schema':'http://json-schema.org/draft-04/schema#','type':'string'}", "1"],
    ["{", "1"],
    ["{}", "{", "", "{a:1}"],
    ["true", "1"],
    ["{'format':'odd'}", "'a'"],
    ["{'format':'int32','type':'integer'}", "99999999999"],
    ["{'$schema':'http://json-schema.org/draft-07/schema#','format':'email'}", "'a'"],
    ["{'$schema':'https://json-schema.org/draft/2020-12/schema','format':'email'}", "'a'"],
    ["{'format':'email'}", "'a@b.test'", "'a'", "'a@b'", "'a b@c.test'", "1"],
    ["{'format':'date-time'}", "'2030-01-02T03:04:05Z'", "'2030-01-02T03:04:05.1234567+01:00'", "'2030-01-02T03:04:05'", "'2030-01-02T03:04:05.123'", "'2030-01-02 03:04:05Z'", "'2030-01-02'", "'2030-02-30T03:04:05Z'", "'soon'", "''"],
    ["{'format':'date'}", "'2030-01-02'", "'2030-02-30'", "'2030-01-02T03:04:05Z'", "'x'"],
    ["{'format':'uuid'}", "'6f1c2a9e-0b7d-4c55-9a31-5d2e8f4b7c10'", "'6f1c2a9e0b7d4c559a315d2e8f4b7c10'", "'x'"],
    ["{'format':'guid'}", "'x'"],
    ["{'format':'uri'}", "'https://a.test/x?y=1'", "'/x'", "'x y'", "'x'"],
    ["{'format':'ipv4'}", "'127.0.0.1'", "'1.2.3'", "'256.0.0.1'"],
    ["{'format':'time'}", "'03:04:05Z'", "'03:04:05'", "'x'"],
    ["{'$schema':'http://json-schema.org/draft-07/schema#','definitions':{'p':{'type':'object','required':['b']}},'properties':{'a':{'$ref':'#/definitions/p','nullable':true},'c':{'nullable':true,'allOf':[{'$ref':'#/definitions/p'}]},'d':{'$ref':'#/definitions/p'}}}", "{'a':null,'c':null,'d':null}"],
    ["{'$schema':'http://json-schema.org/draft-07/schema#','items':{'$ref':'#/$defs/d'},'$defs':{'d':{'format':'email'}}}", "['a']"],
    ["{'$schema':'http://json-schema.org/draft-07/schema#','items':{'$ref':'#/$defs/d'},'$defs':{'d':{'example':1}}}", "[]"],
    ["{'additionalProperties':false,'properties':{'b':{'type':'string'},'a':{'type':'string'}},'required':['c','d'],'type':'object'}", "{'z':1,'a':1,'b':1,'y':1}"],
    ["{'maxLength':1}", "'e\\u0301'"],
    ["{'pattern':'^a','minLength':2,'enum':['x']}", "'b'"],
    ["{'const':'a'}", "'b'"],
    ["{'type':['object','null'],'required':['a'],'properties':{'a':{'type':'string'}}}", "null", "{}", "{'a':1}"],
    ["{'type':'object','nullable':true,'required':['a']}", "null"],
    ["{'properties':{'a':{'type':'object','nullable':true,'required':['b']},'s':{'type':'string','nullable':true,'enum':['x']}}}", "{'a':null,'s':null}"],
    ["{'$schema':'https://json-schema.org/draft/2020-12/schema','type':'string','nullable':true}", "null"],
    ["{'type':['string','null'],'minLength':2}", "'a'"],
    ["{'type':'integer','minimum':3}", "1.5", "99999999999999999999"],
    ["{'type':'number','minLength':3}", "'a'"],
    ["{'type':'string','maxLength':3,'pattern':'^x'}", "'2030-01-02T03:04:05Z'"],
    ["{'type':'object','properties':{'next':{'$ref':'#'}}}", "{'next':{'next':1}}"],
    ["{'items':{'properties':{'a':{'type':'string'}}}}", "[{'a':'x'},{'a':1}]"],
    ["{'properties':{'a':{'type':'string'}},'patternProperties':{'^a':{'minLength':3}}}", "{'a':'x'}"],
    ["{'patternProperties':{'^a':{'type':'string'}},'additionalProperties':{'type':'integer'}}", "{'a':'x'}"],
    ["{'properties':{'a':{'type':'string','default':'x'}},'required':['a']}", "{}"],
    ["{'allOf':[{'$ref':'#/$defs/a'}],'$defs':{'a':{'type':'string'}}}", "1", "'a'"],
    ["{'$defs':{'a':{'type':'string'}},'properties':{'a':{'oneOf':[{'type':'null'},{'$ref':'#/$defs/a'}]},'b':{'allOf':[{'$ref':'#/$defs/a'}],'minLength':3}}}", "{'a':null,'b':'x'}", "{'a':1,'b':1}"],
    ["{'anyOf':[{'type':'integer'},{'type':'string'}]}", "1"],
    ["{'if':{'type':'string'},'else':{'minimum':3}}", "1"],
    ["{'items':[{'type':'string'},{'type':'string'}]}", "['a']"],
];
string Show(EvaluationResults d) => $"{d.IsValid} {d.InstanceLocation}@{d.EvaluationPath} {(d.Errors == null ? "-" : string.Join(",", d.Errors))}";
foreach (var row in cases) foreach (var value in row.Skip(1)) {
    Console.Write($"{row[0]} {value} => ");
    var (text, json) = (row[0].Replace('\'', '"'), value.Replace('\'', '"'));
    try {
        var schema = JsonSchema.FromText(text);
        var element = JsonDocument.Parse(json).RootElement;
        var list = schema.Evaluate(element, new EvaluationOptions { OutputFormat = OutputFormat.List });
        Console.WriteLine($"{schema.Evaluate(element).IsValid} {schema.Evaluate(element, new() { RequireFormatValidation = true }).IsValid} {Show(list)}: {string.Join("; ", list.Details.Select(Show))}.");
    } catch (Exception e) { Console.WriteLine(e.GetType().Name); }
}

// ## a file, and the other forms of output
#nuget "JsonSchema.Net, 8.0.5"
using Json.Schema;
using System.Text.Json;
var path = Path.Combine(Path.GetTempPath(), Guid.NewGuid() + ".json");
File.WriteAllText(path, """{"required":["b"],"properties":{"a":{"type":"string"}}}""");
var schema = JsonSchema.FromFile(path);
File.Delete(path);
var element = JsonDocument.Parse("""{"a":1}""").RootElement;
var flag = schema.Evaluate(element);
Console.WriteLine($"{flag.Errors == null} {flag.Details == null}");
var tree = schema.Evaluate(element, new EvaluationOptions { OutputFormat = OutputFormat.Hierarchical });
Console.WriteLine($"{tree.Errors["required"]} {tree.Details.Count} {tree.Details[0].InstanceLocation} {tree.Details[0].Details == null}");
Console.WriteLine(JsonSerializer.Serialize(flag));
var list = JsonSerializer.Serialize(schema.Evaluate(element, new EvaluationOptions { OutputFormat = OutputFormat.List }));
Console.WriteLine(System.Text.RegularExpressions.Regex.Replace(list, "\"schemaLocation\":\".*?\",", ""));
True(flag.IsValid);
