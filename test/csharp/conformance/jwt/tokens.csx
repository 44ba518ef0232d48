// ## reading
#nuget "System.IdentityModel.Tokens.Jwt, 8.23.0"
using System.IdentityModel.Tokens.Jwt;
using System.Security.Claims;
using System.Security.Cryptography;
using Microsoft.IdentityModel.Tokens;
using JsonWebTokenHandler = Microsoft.IdentityModel.JsonWebTokens.JsonWebTokenHandler;
var secret = Encoding.UTF8.GetBytes("a-secret-of-exactly-32-letters!!");
string Make(string payload, string header = "{'alg':'HS256'}", byte[] key = null) {
    var text = Base64UrlEncoder.Encode(header.Replace('\'', '"')) + "." + Base64UrlEncoder.Encode(payload.Replace('\'', '"'));
    return text + "." + Base64UrlEncoder.Encode(HMACSHA256.HashData(key ?? secret, Encoding.UTF8.GetBytes(text)));
}
string Show(IEnumerable<Claim> claims) => string.Join(" | ", claims.Select(c => $"{c.Type}={c.Value} {c.ValueType.Split('#').Last()} {c.Issuer}"));
void Try(string name, Func<object> work) { try { Console.WriteLine($"{name}: {work()}"); } catch (Exception e) { Console.WriteLine($"{name}: {e.GetType().Name}"); } }
var text = Make("{'sub':'u1','iss':'mint','aud':['a','b'],'exp':4000000000,'nbf':1000,'iat':1500,'jti':'j','role':['x','y'],'n':5,'f':1.5,'ok':true,'no':null,'o':{'a': 1},'deep':[[1],{'b':2},3,null],'none':[],'when':'2030-01-02T03:04:05Z','day':'2030-01-02'}", "{'alg':'HS256','typ':'JWT','kid':'k1'}");
var jwt = new JwtSecurityTokenHandler().ReadJwtToken(text);
Console.WriteLine(Show(jwt.Claims));
Console.WriteLine($"{jwt.Subject} {jwt.Issuer} {string.Join(",", jwt.Audiences)} {jwt.Id} {jwt.ValidFrom:o} {jwt.ValidTo:o} {jwt.IssuedAt:o} {jwt.Header.Alg} {jwt.Header.Typ} {jwt.Header.Kid} {jwt.Header["alg"]} {jwt.SignatureAlgorithm} {jwt.RawData == text} {jwt.Payload.Expiration} {jwt.Payload.Sub}");
Console.WriteLine(string.Join(" ", jwt.Payload.Select(p => $"{p.Key}:{p.Value?.GetType().Name}")));
var web = new JsonWebTokenHandler().ReadJsonWebToken(text);
Console.WriteLine(Show(web.Claims));
Console.WriteLine($"{web.Subject} {web.Issuer} {string.Join(",", web.Audiences)} {web.Id} {web.ValidFrom:o} {web.ValidTo:o} {web.IssuedAt:o} {web.Alg} {web.Typ} {web.Kid} {web.EncodedToken == text}");
Try("int", () => web.GetPayloadValue<int>("n"));
Try("text", () => web.GetPayloadValue<string>("sub"));
Try("list", () => web.GetPayloadValue<string[]>("role").Length);
Try("absent", () => web.GetPayloadValue<string>("other"));
Try("try", () => web.TryGetPayloadValue<string>("other", out var none) + " " + web.TryGetPayloadValue<bool>("ok", out var ok) + ok);
Try("claim", () => web.GetClaim("n").Value + web.TryGetClaim("other", out _));
Try("no claim", () => web.GetClaim("other"));
Try("no key", () => jwt.Payload["other"]);

// ## a token that says nothing
#nuget "System.IdentityModel.Tokens.Jwt, 8.23.0"
using System.IdentityModel.Tokens.Jwt;
using System.Security.Claims;
using System.Security.Cryptography;
using Microsoft.IdentityModel.Tokens;
using JsonWebTokenHandler = Microsoft.IdentityModel.JsonWebTokens.JsonWebTokenHandler;
var secret = Encoding.UTF8.GetBytes("a-secret-of-exactly-32-letters!!");
string Make(string payload, string header = "{'alg':'HS256'}", byte[] key = null) {
    var text = Base64UrlEncoder.Encode(header.Replace('\'', '"')) + "." + Base64UrlEncoder.Encode(payload.Replace('\'', '"'));
    return text + "." + Base64UrlEncoder.Encode(HMACSHA256.HashData(key ?? secret, Encoding.UTF8.GetBytes(text)));
}
string Show(IEnumerable<Claim> claims) => string.Join(" | ", claims.Select(c => $"{c.Type}={c.Value} {c.ValueType.Split('#').Last()} {c.Issuer}"));
void Try(string name, Func<object> work) { try { Console.WriteLine($"{name}: {work()}"); } catch (Exception e) { Console.WriteLine($"{name}: {e.GetType().Name}"); } }
var jwt = new JwtSecurityToken(Make("{}"));
Console.WriteLine($"{jwt.Subject == null} {jwt.Issuer == null} {jwt.Id == null} {jwt.Audiences.Count()} {jwt.ValidTo:o} {jwt.IssuedAt:o} {jwt.Header.Kid == null} {jwt.Payload.Expiration == null}");
var web = new Microsoft.IdentityModel.JsonWebTokens.JsonWebToken(Make("{}"));
Console.WriteLine($"{web.Subject == ""} {web.Issuer == ""} {web.Id == ""} {web.Audiences.Count()} {web.ValidTo:o} {web.IssuedAt:o} {web.Kid == ""}");
var odd = Make("{'a':1,'a':2,'sub':7,'aud':'one','exp':10.7,'nbf':'3','big':3000000000,'r':1.0,'at':'2030-01-02T03:04:05.0000000Z','list':['2030-01-02T03:04:05Z',1.50,true,3000000000]}");
Console.WriteLine(Show(new JwtSecurityToken(odd).Claims) + " " + new JwtSecurityToken(odd).Payload["aud"].GetType().Name);
web = new JsonWebTokenHandler().ReadJsonWebToken(odd);
Console.WriteLine(Show(web.Claims));
Console.WriteLine($"{web.GetPayloadValue<long>("a")} {web.GetPayloadValue<string>("a")} {web.GetPayloadValue<string>("aud")} {web.GetPayloadValue<string[]>("sub")[0]} {web.GetHeaderValue<string>("alg")}");

// ## malformed tokens
#nuget "System.IdentityModel.Tokens.Jwt, 8.23.0"
using System.IdentityModel.Tokens.Jwt;
using System.Security.Claims;
using System.Security.Cryptography;
using Microsoft.IdentityModel.Tokens;
using JsonWebTokenHandler = Microsoft.IdentityModel.JsonWebTokens.JsonWebTokenHandler;
var secret = Encoding.UTF8.GetBytes("a-secret-of-exactly-32-letters!!");
string Make(string payload, string header = "{'alg':'HS256'}", byte[] key = null) {
    var text = Base64UrlEncoder.Encode(header.Replace('\'', '"')) + "." + Base64UrlEncoder.Encode(payload.Replace('\'', '"'));
    return text + "." + Base64UrlEncoder.Encode(HMACSHA256.HashData(key ?? secret, Encoding.UTF8.GetBytes(text)));
}
string Show(IEnumerable<Claim> claims) => string.Join(" | ", claims.Select(c => $"{c.Type}={c.Value} {c.ValueType.Split('#').Last()} {c.Issuer}"));
void Try(string name, Func<object> work) { try { Console.WriteLine($"{name}: {work()}"); } catch (Exception e) { Console.WriteLine($"{name}: {e.GetType().Name}"); } }
var old = new JwtSecurityTokenHandler();
var web = new JsonWebTokenHandler();
foreach (var text in new[] { null, "", " ", "abc", "a.b", "a.b.c", "e30.e30.", "e30..", ".e30.", "e30.e30.a.b", "Bearer " + Make("{}"), Make("{}") + "=", Make("[]"), Make("{"), Make("{}", "7"), Make("{'exp':'soon'}"), Make("{'exp':true}"), Make("{'exp':null}"), Make("{'iss':1}"), Make("{'iss':null}"), Make("{'jti':1}"), Make("{'sub':1}"), Make("{'sub':true}"), Make("{'sub':null}"), Make("{'aud':1}"), Make("{'aud':[1]}"), Make("{'azp':1}"), Make("{}", "{'kid':1}"), Make("{}", "{'alg':1}"), Make("{}", "{'typ':1}") }) {
    Try($"{old.CanReadToken(text)} old", () => old.ReadJwtToken(text).Claims.Count());
    Try($"{web.CanReadToken(text)} web", () => web.ReadJsonWebToken(text).Claims.Count());
}

// ## signatures
#nuget "System.IdentityModel.Tokens.Jwt, 8.23.0"
using System.IdentityModel.Tokens.Jwt;
using System.Security.Claims;
using System.Security.Cryptography;
using Microsoft.IdentityModel.Tokens;
using JsonWebTokenHandler = Microsoft.IdentityModel.JsonWebTokens.JsonWebTokenHandler;
var secret = Encoding.UTF8.GetBytes("a-secret-of-exactly-32-letters!!");
string Make(string payload, string header = "{'alg':'HS256'}", byte[] key = null) {
    var text = Base64UrlEncoder.Encode(header.Replace('\'', '"')) + "." + Base64UrlEncoder.Encode(payload.Replace('\'', '"'));
    return text + "." + Base64UrlEncoder.Encode(HMACSHA256.HashData(key ?? secret, Encoding.UTF8.GetBytes(text)));
}
string Show(IEnumerable<Claim> claims) => string.Join(" | ", claims.Select(c => $"{c.Type}={c.Value} {c.ValueType.Split('#').Last()} {c.Issuer}"));
void Try(string name, Func<object> work) { try { Console.WriteLine($"{name}: {work()}"); } catch (Exception e) { Console.WriteLine($"{name}: {e.GetType().Name}"); } }
async Task Judge(string name, string token, Action<TokenValidationParameters> change = null) {
    var rules = new TokenValidationParameters { ValidIssuer = "mint", ValidAudience = "shop", IssuerSigningKey = new SymmetricSecurityKey(secret) };
    change?.Invoke(rules);
    var result = await new JsonWebTokenHandler().ValidateTokenAsync(token, rules);
    Try($"{name}: {result.IsValid} {result.Exception?.GetType().Name}", () => new JwtSecurityTokenHandler().ValidateToken(token, rules, out _).Identity.IsAuthenticated);
}
var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
var body = "{'iss':'mint','aud':'shop','exp':4000000000}";
var good = Make(body);
await Judge("good", good);
await Judge("other key", Make(body, key: new byte[32]));
await Judge("other key, named", Make(body, "{'alg':'HS256','kid':'k'}", new byte[32]));
await Judge("other key, same name", Make(body, "{'alg':'HS256','kid':'k'}", new byte[32]), r => r.IssuerSigningKey.KeyId = "k");
await Judge("right key, other name", Make(body, "{'alg':'HS256','kid':'k'}"), r => r.IssuerSigningKey.KeyId = "j");
await Judge("name picks the wrong key", Make(body, "{'alg':'HS256','kid':'k'}"), r => { r.IssuerSigningKey.KeyId = "j"; r.IssuerSigningKeys = new[] { new SymmetricSecurityKey(new byte[32]) { KeyId = "k" } }; });
await Judge("only the named key", good, r => r.TryAllIssuerSigningKeys = false);
await Judge("padded", good + "=");
await Judge("spaced", good + "\n");
await Judge("other audience, other name", Make(body, "{'alg':'HS256','kid':'k'}", new byte[32]), r => r.ValidAudience = "x");
await Judge("second key", good, r => { r.IssuerSigningKeys = new[] { r.IssuerSigningKey }; r.IssuerSigningKey = new SymmetricSecurityKey(new byte[32]); });
await Judge("no key", good, r => r.IssuerSigningKey = null);
await Judge("no key, named", Make(body, "{'alg':'HS256','kid':'k'}"), r => r.IssuerSigningKey = null);
await Judge("key check off", Make(body, key: new byte[32]), r => { r.ValidateIssuerSigningKey = false; r.RequireSignedTokens = false; });
await Judge("expired, other name", Make("{'iss':'mint','aud':'shop','exp':5}", "{'alg':'HS256','kid':'k'}", new byte[32]));
await Judge("expired, other key", Make("{'iss':'mint','aud':'shop','exp':5}", key: new byte[32]));
await Judge("other issuer, other name", Make("{'iss':'x','aud':'shop','exp':4000000000}", "{'alg':'HS256','kid':'k'}", new byte[32]));
var bare = Make(body, "{'alg':'none'}");
await Judge("none, signed", bare);
bare = bare.Substring(0, bare.LastIndexOf('.') + 1);
await Judge("none", bare);
await Judge("none, allowed", bare, r => r.RequireSignedTokens = false);
await Judge("none, allowed, key checked", bare, r => { r.RequireSignedTokens = false; r.ValidateIssuerSigningKey = true; });
await Judge("cut", good.Substring(0, good.Length - 3));
await Judge("cut badly", good.Substring(0, good.Length - 2));
await Judge("stray bits", good.Substring(0, good.Length - 1) + (char)(good[^1] + 1));
await Judge("lower case", Make(body, "{'alg':'hs256'}"));
await Judge("no alg", Make(body, "{}"));
await Judge("wrong kind", Make(body, "{'alg':'RS256'}"));
foreach (var size in new[] { 8, 16, 31 }) await Judge($"key of {size}", Make(body, key: new byte[size]), r => r.IssuerSigningKey = new SymmetricSecurityKey(new byte[size]));
await Judge("algorithm listed", good, r => r.ValidAlgorithms = new[] { SecurityAlgorithms.HmacSha256 });
await Judge("algorithm not listed", good, r => r.ValidAlgorithms = new[] { SecurityAlgorithms.RsaSha256 });
await Judge("type missing", good, r => r.ValidTypes = new[] { "at+jwt" });
await Judge("type listed", Make(body, "{'alg':'HS256','typ':'at+jwt'}"), r => r.ValidTypes = new[] { "at+jwt" });
foreach (var text in new[] { null, "", "abc", "a.b.c", "Bearer " + good, Make("{") }) await Judge("malformed", text);

// ## lifetime, audience and issuer
#nuget "System.IdentityModel.Tokens.Jwt, 8.23.0"
using System.IdentityModel.Tokens.Jwt;
using System.Security.Claims;
using System.Security.Cryptography;
using Microsoft.IdentityModel.Tokens;
using JsonWebTokenHandler = Microsoft.IdentityModel.JsonWebTokens.JsonWebTokenHandler;
var secret = Encoding.UTF8.GetBytes("a-secret-of-exactly-32-letters!!");
string Make(string payload, string header = "{'alg':'HS256'}", byte[] key = null) {
    var text = Base64UrlEncoder.Encode(header.Replace('\'', '"')) + "." + Base64UrlEncoder.Encode(payload.Replace('\'', '"'));
    return text + "." + Base64UrlEncoder.Encode(HMACSHA256.HashData(key ?? secret, Encoding.UTF8.GetBytes(text)));
}
string Show(IEnumerable<Claim> claims) => string.Join(" | ", claims.Select(c => $"{c.Type}={c.Value} {c.ValueType.Split('#').Last()} {c.Issuer}"));
void Try(string name, Func<object> work) { try { Console.WriteLine($"{name}: {work()}"); } catch (Exception e) { Console.WriteLine($"{name}: {e.GetType().Name}"); } }
async Task Judge(string name, string token, Action<TokenValidationParameters> change = null) {
    var rules = new TokenValidationParameters { ValidIssuer = "mint", ValidAudience = "shop", IssuerSigningKey = new SymmetricSecurityKey(secret) };
    change?.Invoke(rules);
    var result = await new JsonWebTokenHandler().ValidateTokenAsync(token, rules);
    Try($"{name}: {result.IsValid} {result.Exception?.GetType().Name}", () => new JwtSecurityTokenHandler().ValidateToken(token, rules, out _).Identity.IsAuthenticated);
}
var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
var body = "{'iss':'mint','aud':'shop','exp':4000000000}";
var good = Make(body);
string Timed(string times) => Make("{'iss':'mint','aud':'shop'" + times + "}");
await Judge("expired", Timed($",'exp':{now - 400}"));
await Judge("within the skew", Timed($",'exp':{now - 100}"));
await Judge("no skew", Timed($",'exp':{now - 100}"), r => r.ClockSkew = TimeSpan.Zero);
await Judge("lifetime off", Timed(",'exp':5"), r => r.ValidateLifetime = false);
await Judge("no exp", Timed(""));
await Judge("no exp, allowed", Timed(""), r => r.RequireExpirationTime = false);
await Judge("exp 0", Timed(",'exp':0"), r => r.RequireExpirationTime = false);
await Judge("exp as text", Timed(",'exp':'4000000000'"));
await Judge("exp with a fraction", Timed(",'exp':4000000000.5"));
await Judge("exp in milliseconds", Timed(",'exp':4000000000000"));
await Judge("early", Timed($",'nbf':{now + 900},'exp':4000000000"));
await Judge("a little early", Timed($",'nbf':{now + 100},'exp':4000000000"));
await Judge("upside down", Timed($",'nbf':{now + 60},'exp':{now}"));
string For(string audience) => Make("{'iss':'mint','exp':4000000000" + audience + "}");
foreach (var audience in new[] { "", ",'aud':'Shop'", ",'aud':'shop/'", ",'aud':['a','shop']", ",'aud':[]", ",'aud':''" }) await Judge(audience, For(audience));
await Judge("slash counts", For(",'aud':'shop/'"), r => r.IgnoreTrailingSlashWhenValidatingAudience = false);
await Judge("audience not required", For(""), r => r.RequireAudience = false);
await Judge("audience off", For(""), r => r.ValidateAudience = false);
await Judge("no audience to compare", good, r => r.ValidAudience = null);
await Judge("audiences", good, r => { r.ValidAudience = "x"; r.ValidAudiences = new[] { "shop" }; });
await Judge("other issuer", good, r => r.ValidIssuer = "mint/");
await Judge("no issuer to compare", good, r => r.ValidIssuer = null);
await Judge("issuers", good, r => { r.ValidIssuer = null; r.ValidIssuers = new List<string> { "mint" }; });
await Judge("no issuer", Make("{'aud':'shop','exp':4000000000}"));
await Judge("issuer off", Make("{'aud':'shop','exp':4000000000}"), r => r.ValidateIssuer = false);
await Judge("all wrong", Make("{'iss':'x','aud':'x','exp':5}"));
await Judge("both wrong", Make("{'iss':'x','aud':'x','exp':4000000000}"));
Try("negative skew", () => new TokenValidationParameters { ClockSkew = TimeSpan.FromSeconds(-1) });

// ## the claims of a valid token
#nuget "System.IdentityModel.Tokens.Jwt, 8.23.0"
using System.IdentityModel.Tokens.Jwt;
using System.Security.Claims;
using System.Security.Cryptography;
using Microsoft.IdentityModel.Tokens;
using JsonWebTokenHandler = Microsoft.IdentityModel.JsonWebTokens.JsonWebTokenHandler;
var secret = Encoding.UTF8.GetBytes("a-secret-of-exactly-32-letters!!");
string Make(string payload, string header = "{'alg':'HS256'}", byte[] key = null) {
    var text = Base64UrlEncoder.Encode(header.Replace('\'', '"')) + "." + Base64UrlEncoder.Encode(payload.Replace('\'', '"'));
    return text + "." + Base64UrlEncoder.Encode(HMACSHA256.HashData(key ?? secret, Encoding.UTF8.GetBytes(text)));
}
string Show(IEnumerable<Claim> claims) => string.Join(" | ", claims.Select(c => $"{c.Type}={c.Value} {c.ValueType.Split('#').Last()} {c.Issuer}"));
void Try(string name, Func<object> work) { try { Console.WriteLine($"{name}: {work()}"); } catch (Exception e) { Console.WriteLine($"{name}: {e.GetType().Name}"); } }
var text = Make("{'sub':'u1','exp':4000000000,'unique_name':'ann','name':'Ann','role':['a','b'],'roles':'c','email':'e','n':1,'ok':true}");
var rules = new TokenValidationParameters { ValidateIssuer = false, ValidateAudience = false, IssuerSigningKey = new SymmetricSecurityKey(secret) };
var user = new JwtSecurityTokenHandler().ValidateToken(text, rules, out SecurityToken token);
Console.WriteLine(Show(user.Claims));
Console.WriteLine($"{user.Identity.Name} {user.Identity.AuthenticationType} {user.IsInRole("a")} {user.IsInRole("A")} {user.FindFirst("sub") == null} {user.FindFirst(ClaimTypes.NameIdentifier).Value} {user.HasClaim("NAME", "Ann")} {user.HasClaim("name", "ann")} {user.FindAll(ClaimTypes.Role).Count()} {((JwtSecurityToken)token).Subject}");
user = new JwtSecurityTokenHandler { MapInboundClaims = false }.ValidateToken(text, rules, out _);
Console.WriteLine($"{user.Identity.Name} {user.IsInRole("a")} {user.FindFirst("sub")}");
var cleared = new JwtSecurityTokenHandler();
cleared.InboundClaimTypeMap.Clear();
Console.WriteLine(cleared.ValidateToken(text, rules, out _).HasClaim(c => c.Type == JwtRegisteredClaimNames.Sub));
rules.NameClaimType = "name";
rules.RoleClaimType = "role";
var result = await new JsonWebTokenHandler().ValidateTokenAsync(text, rules);
Console.WriteLine(Show(result.ClaimsIdentity.Claims));
Console.WriteLine($"{result.ClaimsIdentity.Name} {new ClaimsPrincipal(result.ClaimsIdentity).IsInRole("b")} {result.Issuer} {result.SecurityToken.GetType().Name} {string.Join(" ", result.Claims.Select(p => p.Key + ":" + p.Value.GetType().Name))}");
result = await new JsonWebTokenHandler().ValidateTokenAsync(text + "AAAA", rules);
Console.WriteLine($"{result.ClaimsIdentity == null} {result.SecurityToken == null}");
Try("no claims", () => result.Claims == null);
var own = new ClaimsIdentity(new[] { new Claim(ClaimTypes.Name, "bo"), new Claim("Tier", "1") });
Console.WriteLine($"{own.IsAuthenticated} {own.Name} {own.HasClaim("tier", "1")} {Show(own.Claims)}");
Try("null", () => new Claim("a", null));

// ## the tables of names
#nuget "System.IdentityModel.Tokens.Jwt, 8.23.0"
using System.IdentityModel.Tokens.Jwt;
using System.Security.Claims;
using System.Security.Cryptography;
using Microsoft.IdentityModel.Tokens;
using JsonWebTokenHandler = Microsoft.IdentityModel.JsonWebTokens.JsonWebTokenHandler;
Console.WriteLine(string.Join("\n", new JwtSecurityTokenHandler().InboundClaimTypeMap.Select(p => p.Key + " " + p.Value).Order(StringComparer.Ordinal)));

// ## making tokens
#nuget "System.IdentityModel.Tokens.Jwt, 8.23.0"
using System.IdentityModel.Tokens.Jwt;
using System.Security.Claims;
using System.Security.Cryptography;
using Microsoft.IdentityModel.Tokens;
using JsonWebTokenHandler = Microsoft.IdentityModel.JsonWebTokens.JsonWebTokenHandler;
var secret = Encoding.UTF8.GetBytes("a-secret-of-exactly-32-letters!!");
string Make(string payload, string header = "{'alg':'HS256'}", byte[] key = null) {
    var text = Base64UrlEncoder.Encode(header.Replace('\'', '"')) + "." + Base64UrlEncoder.Encode(payload.Replace('\'', '"'));
    return text + "." + Base64UrlEncoder.Encode(HMACSHA256.HashData(key ?? secret, Encoding.UTF8.GetBytes(text)));
}
string Show(IEnumerable<Claim> claims) => string.Join(" | ", claims.Select(c => $"{c.Type}={c.Value} {c.ValueType.Split('#').Last()} {c.Issuer}"));
void Try(string name, Func<object> work) { try { Console.WriteLine($"{name}: {work()}"); } catch (Exception e) { Console.WriteLine($"{name}: {e.GetType().Name}"); } }
var signing = new SigningCredentials(new SymmetricSecurityKey(secret) { KeyId = "k" }, SecurityAlgorithms.HmacSha256);
var from = new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);
var claims = new[] { new Claim("sub", "é<1"), new Claim(ClaimTypes.Role, "a"), new Claim(ClaimTypes.Role, "b"), new Claim(ClaimTypes.Name, "n"), new Claim(ClaimTypes.NameIdentifier, "i"), new Claim(ClaimTypes.Email, "e"), new Claim("n", "5", ClaimValueTypes.Integer64), new Claim("ok", "true", ClaimValueTypes.Boolean), new Claim("aud", "first") };
var old = new JwtSecurityTokenHandler();
string Open(string token) => string.Join(" ", token.Split('.').Take(2).Select(part => Base64UrlEncoder.Decode(part))) + " " + token.Split('.')[2];
Try("written", () => Open(old.WriteToken(new JwtSecurityToken("mint", "shop", claims, from, from.AddDays(1), signing))));
Try("unsigned", () => Open(old.WriteToken(new JwtSecurityToken(issuer: "mint"))));
Try("read and written", () => Open(old.WriteToken(old.ReadJwtToken(Make("{'a':1}")))));
Try("upside down", () => new JwtSecurityToken(notBefore: from, expires: from));
SecurityTokenDescriptor Described() => new() { Issuer = "mint", Audience = "shop", Subject = new ClaimsIdentity(claims.Take(8)), Claims = new Dictionary<string, object> { ["tier"] = 2, ["tags"] = new[] { "x" }, ["sub"] = "over" }, IssuedAt = from, NotBefore = from, Expires = from.AddDays(1), SigningCredentials = signing };
Try("described", () => Open(old.WriteToken(old.CreateToken(Described()))));
Try("encoded", () => Open(old.CreateEncodedJwt(Described())));
Try("web", () => Open(new JsonWebTokenHandler().CreateToken(Described())));
Try("web from text", () => Open(new JsonWebTokenHandler { SetDefaultTimesOnTokenCreation = false }.CreateToken("{\"a\":1}", signing)));
Try("default times", () => { var made = old.CreateJwtSecurityToken(new SecurityTokenDescriptor()); return Math.Round((made.ValidTo - made.ValidFrom).TotalMinutes) + " " + string.Join(",", made.Payload.Keys); });
Try("web default times", () => string.Join(",", old.ReadJwtToken(new JsonWebTokenHandler().CreateToken(new SecurityTokenDescriptor { Expires = from })).Payload.Keys));
Try("expired already", () => old.CreateToken(new SecurityTokenDescriptor { Expires = from }));
foreach (var (size, algorithm) in new[] { (8, "HS256"), (16, "HS256"), (32, "HS512"), (64, "HS512"), (32, "RS256"), (32, SecurityAlgorithms.HmacSha256Signature) }) {
    var other = new SigningCredentials(new SymmetricSecurityKey(new byte[size]), algorithm);
    Try($"{size} {algorithm}", () => Open(old.WriteToken(new JwtSecurityToken(signingCredentials: other))));
    Try("described", () => Open(new JwtSecurityTokenHandler { SetDefaultTimesOnTokenCreation = false }.CreateEncodedJwt(new SecurityTokenDescriptor { SigningCredentials = other })));
    Try("web", () => Open(new JsonWebTokenHandler { SetDefaultTimesOnTokenCreation = false }.CreateToken(new SecurityTokenDescriptor { SigningCredentials = other })));
}
Try("empty key", () => new SymmetricSecurityKey(new byte[0]));

// ## RSA, ECDSA and key sets
#nuget "System.IdentityModel.Tokens.Jwt, 8.23.0"
using System.IdentityModel.Tokens.Jwt;
using System.Security.Claims;
using System.Security.Cryptography;
using Microsoft.IdentityModel.Tokens;
using JsonWebTokenHandler = Microsoft.IdentityModel.JsonWebTokens.JsonWebTokenHandler;
var secret = Encoding.UTF8.GetBytes("a-secret-of-exactly-32-letters!!");
string Make(string payload, string header = "{'alg':'HS256'}", byte[] key = null) {
    var text = Base64UrlEncoder.Encode(header.Replace('\'', '"')) + "." + Base64UrlEncoder.Encode(payload.Replace('\'', '"'));
    return text + "." + Base64UrlEncoder.Encode(HMACSHA256.HashData(key ?? secret, Encoding.UTF8.GetBytes(text)));
}
string Show(IEnumerable<Claim> claims) => string.Join(" | ", claims.Select(c => $"{c.Type}={c.Value} {c.ValueType.Split('#').Last()} {c.Issuer}"));
void Try(string name, Func<object> work) { try { Console.WriteLine($"{name}: {work()}"); } catch (Exception e) { Console.WriteLine($"{name}: {e.GetType().Name}"); } }
async Task Judge(string name, string token, Action<TokenValidationParameters> change = null) {
    var rules = new TokenValidationParameters { ValidIssuer = "mint", ValidAudience = "shop", IssuerSigningKey = new SymmetricSecurityKey(secret) };
    change?.Invoke(rules);
    var result = await new JsonWebTokenHandler().ValidateTokenAsync(token, rules);
    Try($"{name}: {result.IsValid} {result.Exception?.GetType().Name}", () => new JwtSecurityTokenHandler().ValidateToken(token, rules, out _).Identity.IsAuthenticated);
}
var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
var body = "{'iss':'mint','aud':'shop','exp':4000000000}";
var good = Make(body);
var rsa = RSA.Create();
rsa.ImportPkcs8PrivateKey(Convert.FromBase64String("MIIEvgIBADANBgkqhkiG9w0BAQEFAASCBKgwggSkAgEAAoIBAQC4dDp/Rq858kFzOQWGf91AjQpPfJdceoF48/aXGhghHfIihvzAHwvYNJQm0rh5P9E4o0mB3y9oNMap6VKp2GiaV7HjgEDEazZ7RzJS6yrqa+ppqZ82nawx2/IhPCy3TDXzUfLOxJn9veGW4Lkr8S7dzQmkPjo8M1t44ckaV5VpWj5nu8+CrlvhS1hxhAwS1H57oXKGTIh3U8HQHd1IvWRA/pfKhg2pAdetur7AbjBlRLjWTgnSx8pZ8e2mT8DMiIv+THQOOgA/4yqSgeCZtAr+zaZodJS+y0/YU3vVPSPkRwM5TD5AdbSmtU4NrV7WpvaEHwGYKpv7JCWX3XCYbsOBAgMBAAECggEAGM/bsZTAy+7sQnNcbKoFCWKfjS8xjilVgr9wf4VtUwEb+eyGEdLrTTdPaYSFd5vvySpf4DY1QpN82MzPx5Sah4592aA+Nh3E66LZYGGNeZCwLOv6BIcDq4ZOZQ2a50I7bKJsosc7/q+86YaLqh9Mol3rKtqLC1+OMa3PlzlKWiwkMFmrkpO3pIOJukGHZVRKWAPEoaunjrBI6CqrcgNUkb7OtfsF2VkAUot0pTtXx0gpqjMteFab/Tyqcit3kcKzR8yqkonYFdcEGQDTPUY49Dfn2H4pklKbPqvMH6c5OJLsSQsUw4YpNMGVOGizW5o6CgKNqo2MQNyGdKLHiAPHFQKBgQD6/yZ4WDIC84I67Gdfr4HY7Ms/av+LlCPDRxGg6sMfb3NPSimc0OYKD3du2VWpOhC4RhKvFeCxjRS9KroBk55k4G+DUPpj0OYXwiKtufyY8cOKqvRYr/R8HI6FkjxGbMZ9DA6+UcinLo9k56EpoPwKhzlZDP3+YpibO5OVYPC2HQKBgQC8IYHk1vnReFM7ZHq0TiIu1oJCItXVn8VacA68tsGTPkT5VTlnK7OXj5cXWAzj7hXLxky2/KQQxKfw8W1vGOfqZXA1MynbeMO1eZk3/xKOSSd3AVt/nDeiOKZtHL3j9KQjIDo3eElTg35xocF/WDFH51yvESsRUZSR03qwDJI1tQKBgQCCF50o4w2I2g213LH3tk/mz1TJGfw5rB6dKEjKzuMzd+CcSCQpU1zn+fw9SAhOHfpsiGVGumArpqQJKAwgpRKD1o/10BL3iV65EbZHtQ5nd2eSh+j9zrU5XtPAB3uWROrcBVPe8SS/AjLwad3uZbI9ArmGnmVHZHMUglyMICKjQQKBgQCY3Bjw2YPOoZfvUCsrSbkYmY7pMejRVKpEW3x99Xi/rP7aIFct7yJTaYZ4n0CKCq+HDS7UF98vCLr0WRZ0CKaXm6hacaH3A97xG0ZVa1mmZuY8GcxAmavSkXkYexwHloWvTMZAv+nEg7k/lxDj6cLRC7oRPT/jKIgxHMY5OV2raQKBgGHjp8uPpaQGKQJU93Q2PhIQJYfzXKAP+G9YrWAj19+jiZjlWqOYp0FdYKE6SHZtXyzZ3G3dyMYbj/9OBdeDcGEJ7heDvsmmwQsoUhM+2aFbuXcODbTz4DOrxzV1xY/rFitc2l83zqvfb1BnTxLKzfbJ8Em16bvLDXGXzyMVM2qG"), out _);
var curve = ECDsa.Create();
curve.ImportPkcs8PrivateKey(Convert.FromBase64String("MIGHAgEAMBMGByqGSM49AgEGCCqGSM49AwEHBG0wawIBAQQg3WDuN8UShhupS1ThXwXOvmyE8v/M48CEdtHK3l6Zoy6hRANCAASAoaCpZEqcywWaKHxki2KGk47JS65xL9ucPPNXA/w1AR5ckSrGuZtv+B67pftWCDT0LjxPldXmH0P5fRk0re27"), out _);
var keys = """{"keys":[{"kty":"RSA","use":"sig","kid":"r","e":"AQAB","n":"uHQ6f0avOfJBczkFhn_dQI0KT3yXXHqBePP2lxoYIR3yIob8wB8L2DSUJtK4eT_ROKNJgd8vaDTGqelSqdhomlex44BAxGs2e0cyUusq6mvqaamfNp2sMdvyITwst0w181HyzsSZ_b3hluC5K_Eu3c0JpD46PDNbeOHJGleVaVo-Z7vPgq5b4UtYcYQMEtR-e6FyhkyId1PB0B3dSL1kQP6XyoYNqQHXrbq-wG4wZUS41k4J0sfKWfHtpk_AzIiL_kx0DjoAP-MqkoHgmbQK_s2maHSUvstP2FN71T0j5EcDOUw-QHW0prVODa1e1qb2hB8BmCqb-yQll91wmG7DgQ"},{"kty":"EC","kid":"e","crv":"P-256","x":"gKGgqWRKnMsFmih8ZItihpOOyUuucS_bnDzzVwP8NQE","y":"HlyRKsa5m2_4Hrul-1YINPQuPE-V1eYfQ_l9GTSt7bs"}]}""";
var set = new JsonWebKeySet(keys);
Console.WriteLine($"{set.Keys.Count} {set.Keys[0].Kid} {set.Keys[1].Kty} {set.Keys[0].KeySize} {set.Keys[1].KeySize} {string.Join(",", set.GetSigningKeys().Select(k => k.GetType().Name + k.KeyId))}");
string Signed(SecurityKey key, string algorithm) => new JsonWebTokenHandler().CreateToken(body.Replace('\'', '"'), new SigningCredentials(key, algorithm));
foreach (var (key, algorithm) in new (SecurityKey, string)[] { (new RsaSecurityKey(rsa) { KeyId = "r" }, "RS256"), (new RsaSecurityKey(rsa), "PS384"), (new ECDsaSecurityKey(curve) { KeyId = "e" }, "ES256") }) {
    var token = Signed(key, algorithm);
    await Judge(algorithm, token, r => r.IssuerSigningKey = key);
    await Judge("secret", token);
    await Judge("set", token, r => r.IssuerSigningKeys = set.GetSigningKeys());
    await Judge("keys", token, r => { r.IssuerSigningKey = null; r.IssuerSigningKeys = set.Keys; });
    await Judge("for encryption", token, r => r.IssuerSigningKeys = new JsonWebKeySet(keys.Replace("sig", "enc")).GetSigningKeys());
    await Judge("altered", token.Replace(token.Split('.')[1], Make("{'iss':'mint','aud':'shop','exp':4000000001}").Split('.')[1]), r => { r.IssuerSigningKey = null; r.IssuerSigningKeys = set.Keys; });
}
await Judge("public key as secret", Make(body, "{'alg':'HS256','kid':'r'}", rsa.ExportSubjectPublicKeyInfo()), r => { r.IssuerSigningKey = null; r.IssuerSigningKeys = set.Keys; });
await Judge("other curve", Signed(new ECDsaSecurityKey(ECDsa.Create(ECCurve.NamedCurves.nistP256)), "ES256"), r => { r.IssuerSigningKey = null; r.IssuerSigningKeys = set.Keys; });
Try("small key", () => Signed(new RsaSecurityKey(RSA.Create(1024)), "RS256").Length);
Try("not a set", () => new JsonWebKeySet("<html>"));
Try("empty set", () => new JsonWebKeySet("{}").Keys.Count);

// ## tokens built by hand, keys from numbers, and the details of a refusal
#nuget "System.IdentityModel.Tokens.Jwt, 8.23.0"
using System.IdentityModel.Tokens.Jwt;
using System.Security.Cryptography;
using Microsoft.IdentityModel.Tokens;
var rsa = RSA.Create(2048);
var known = rsa.ExportParameters(false);
var rebuilt = RSA.Create();
rebuilt.ImportParameters(new RSAParameters { Modulus = known.Modulus, Exponent = known.Exponent });
var handler = new JwtSecurityTokenHandler();
var end = EpochTime.GetIntDate(new DateTime(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc));
var payload = new JwtPayload { { "iss", "mint" }, { "aud", new[] { "a", "b" } }, { "exp", end }, { "at", DateTime.UnixEpoch } };
var text = handler.WriteToken(new JwtSecurityToken(new JwtHeader(new SigningCredentials(new RsaSecurityKey(rsa.ExportParameters(true)), "RS256")), payload));
Console.WriteLine($"{Base64UrlEncoder.Decode(text.Split('.')[1])} {handler.ReadJwtToken(text).Payload.Exp}");
var web = new Microsoft.IdentityModel.JsonWebTokens.JsonWebToken(text);
Console.WriteLine($"{web.GetClaim("aud").Value} {web.TryGetValue<string>("iss", out var issuer)} {issuer}");
var rules = new TokenValidationParameters { IssuerSigningKey = new RsaSecurityKey(rebuilt) };
Console.WriteLine(Throws<SecurityTokenExpiredException>(() => handler.ValidateToken(text, rules, out _)).Expires.ToString("o"));
rules.ValidateLifetime = false;
rules.ValidAudience = "c";
Throws<SecurityTokenInvalidAudienceException>(() => handler.ValidateToken(text, rules, out _));
rules.ValidAudience = "b";
rules.ValidIssuer = "other";
Console.WriteLine(Throws<SecurityTokenInvalidIssuerException>(() => handler.ValidateToken(text, rules, out _)).InvalidIssuer);
rules.ValidIssuer = "mint";
rules.IssuerSigningKey = new RsaSecurityKey(known);
var result = await handler.ValidateTokenAsync(text, rules);
Console.WriteLine($"{result.IsValid} {result.Issuer == null}");
Throws<ArgumentOutOfRangeException>(() => rules.NameClaimType = "");
payload["own"] = new { a = 1 };
Throws<ArgumentException>(() => payload.SerializeToJson());
rules.IssuerSigningKey = new RsaSecurityKey(RSA.Create(1024));
handler.ValidateToken(text, rules, out _);
