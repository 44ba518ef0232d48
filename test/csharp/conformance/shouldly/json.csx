// ## Newtonsoft tokens
using Shouldly;
using Newtonsoft.Json.Linq;
string Verdict(Action check) { try { check(); return "pass"; } catch (ShouldAssertException) { return "FAIL"; } catch (Exception e) { return e.GetType().Name; } }
void Try(string label, params Action[] checks) => Console.WriteLine($"{label}: {string.Join(" ", checks.Select(Verdict))}");
var body = JObject.Parse("""{"id":5,"name":"tea","gone":null,"tags":["a"],"none":[]}""");
Try("be", () => body["id"].ShouldBe(5), () => body["id"].ShouldBe(6), () => body["name"].ShouldBe("tea"), () => body["name"].ShouldBe("jam"), () => body["id"].ShouldNotBe(5), () => body["id"].ShouldNotBe(6), () => body["id"].ShouldBe("5"), () => body["lost"].ShouldBe(5), () => body["tags"].ShouldBe(JArray.Parse("['a']")), () => body["tags"].ShouldBe(JArray.Parse("['b']")), () => body.ShouldBe(body.DeepClone()), () => ((object)body["id"]).ShouldBe(5));
Try("null", () => body["gone"].ShouldBeNull(), () => body["gone"].ShouldNotBeNull(), () => body["lost"].ShouldBeNull(), () => body["lost"].ShouldNotBeNull());
Try("items", () => body["tags"].ShouldContain("a"), () => body["tags"].ShouldNotContain("b"), () => body["none"].ShouldBeEmpty(), () => body["tags"].ShouldBeEmpty(), () => body["name"].ShouldNotBeEmpty(), () => body["tags"].ShouldHaveSingleItem(), () => body.ShouldContainKey("id"), () => body.ShouldNotContainKey("id"), () => body["id"].ShouldBeOneOf(5, 6));
Try("lists", () => body["tags"].Children().ShouldBe(new JToken[] { "a" }), () => body["tags"].ToList().ShouldBe(new JToken[] { "a" }, true), () => body["tags"].Values<string>().ShouldBe(new[] { "a" }), () => ((JArray)body["tags"]).ShouldBe(JArray.Parse("['a']")), () => body["tags"].ShouldBeEquivalentTo(JArray.Parse("['a']")), () => body.ShouldBeEquivalentTo(body.DeepClone()), () => body["id"].ShouldBe(5.0), () => body["gone"].ShouldBe(null), () => body["id"].ShouldNotBe(null), () => body.ShouldContainKeyAndValue("id", 5));

// ## JSON nodes
using Shouldly;
using System.Text.Json.Nodes;
string Verdict(Action check) { try { check(); return "pass"; } catch (ShouldAssertException) { return "FAIL"; } catch (Exception e) { return e.GetType().Name; } }
void Try(string label, params Action[] checks) => Console.WriteLine($"{label}: {string.Join(" ", checks.Select(Verdict))}");
var body = JsonNode.Parse("""{"id":5,"name":"tea","gone":null,"tags":["a"]}""");
Try("be", () => body["id"].ShouldBe(5), () => body["id"].ShouldBe(6), () => body["id"].ShouldNotBe(6), () => body["id"].GetValue<int>().ShouldBe(5), () => body["gone"].ShouldBeNull(), () => body["id"].ShouldBeNull());
Try("items", () => body["tags"].AsArray().ShouldNotBeEmpty(), () => body["tags"].AsArray().ShouldBeEmpty(), () => body.AsObject().ShouldContainKey("id"), () => body.AsObject().ShouldContainKey("lost"));

// ## JSON elements
using Shouldly;
using System.Text.Json;
string Verdict(Action check) { try { check(); return "pass"; } catch (ShouldAssertException) { return "FAIL"; } catch (Exception e) { return e.GetType().Name; } }
void Try(string label, params Action[] checks) => Console.WriteLine($"{label}: {string.Join(" ", checks.Select(Verdict))}");
var body = JsonDocument.Parse("""{"id":5,"gone":null,"tags":["a"]}""").RootElement;
Try("be", () => body.GetProperty("id").GetInt32().ShouldBe(5), () => body.GetProperty("id").ShouldBe(body.GetProperty("gone")), () => body.GetProperty("tags").EnumerateArray().ShouldHaveSingleItem(), () => body.GetProperty("tags").EnumerateArray().ShouldBeEmpty());
