// ## signs a request with an HMAC
using System.Security.Cryptography;

static string Sign(string secret, params string[] parts)
{
    using var mac = new HMACSHA256(Encoding.ASCII.GetBytes(secret));
    return string.Concat(mac.ComputeHash(Encoding.UTF8.GetBytes(string.Join('\n', parts))).Select(b => $"{b:x2}"));
}

Console.WriteLine(Sign("k", "GET", "/parcels"));
Console.WriteLine(CryptographicOperations.FixedTimeEquals(SHA256.HashData("a"u8), SHA256.HashData(new byte[] { 97 })));

// ## a canonical request is signed
using System.Security.Cryptography;

var headers = new Dictionary<string, string>
{
    ["X-Date"] = new DateTime(2031, 1, 2, 3, 4, 5).ToString("yyyyMMdd'T'HHmmss'Z'"),
    ["Host"] = " a.test "
};
var canonical = string.Join("\n", headers.OrderBy(h => h.Key, StringComparer.OrdinalIgnoreCase).Select(h => h.Key.ToLower() + ":" + h.Value.Trim()));
byte[] Mac(byte[] key, string data) => HMACSHA256.HashData(key, Encoding.UTF8.GetBytes(data));
Console.WriteLine(Convert.ToHexString(new[] { "20310102", "eu", canonical }.Aggregate(Encoding.UTF8.GetBytes("secret"), Mac)).ToLower()[..16]);

// ## a webhook signature is verified
using System.Security.Cryptography;

var parts = "t=1924992000,v1=00ff".Split(',').Select(p => p.Split('=')).ToDictionary(p => p[0], p => p[1]);
using (HMAC mac = new HMACSHA512(Convert.FromHexString("0a0b")))
{
    byte[] ours = mac.ComputeHash(Encoding.UTF8.GetBytes($"{parts["t"]}.{{}}"));
    byte[] theirs = Enumerable.Range(0, parts["v1"].Length / 2).Select(i => Convert.ToByte(parts["v1"].Substring(i * 2, 2), 16)).ToArray();
    Console.WriteLine($"{ours.Length} {ours.SequenceEqual(theirs)} {theirs[1]} {ours[..2].Aggregate("", (s, b) => s + b.ToString("X2"))} {byte.Parse("ff", System.Globalization.NumberStyles.HexNumber)}");
}

// ## a token is signed and split
using System.Security.Cryptography;
using System.Text.Json;

static class Jwt
{
    static string B(byte[] b) => Convert.ToBase64String(b).Replace("+", "-").Replace("/", "_").Replace("=", "");
    public static string Make(IDictionary<string, object> claims, string key)
    {
        var head = B(Encoding.UTF8.GetBytes("{\"alg\":\"HS256\",\"typ\":\"JWT\"}")) + "." + B(Encoding.UTF8.GetBytes(JsonSerializer.Serialize(claims)));
        using (var h = new HMACSHA256
        {
            Key = Encoding.UTF8.GetBytes(key)
        }

        )
            return $"{head}.{B(h.ComputeHash(Encoding.UTF8.GetBytes(head)))}";
    }
}

var t = Jwt.Make(new Dictionary<string, object> { { "sub", 1 }, { "exp", new DateTimeOffset(2031, 1, 1, 0, 0, 0, TimeSpan.Zero).AddHours(1).ToUnixTimeSeconds() } }, "k");
Console.WriteLine(t + " " + t.Count(c => c == '.') + t.Substring(t.LastIndexOf('.') + 1).Length);

// ## a basic auth header and a signed token
using System.Security.Cryptography;
using System.Text.Json;
using System.Net.Http.Headers;

static string Url(byte[] b) => Convert.ToBase64String(b).TrimEnd('=').Replace('+', '-').Replace('/', '_');
var head = Url(JsonSerializer.SerializeToUtf8Bytes(new { alg = "RS256" }));
var rsa = RSA.Create(2048);
var signature = rsa.SignData(Encoding.UTF8.GetBytes(head), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
Console.WriteLine($"{signature.Length} {rsa.VerifyData(Encoding.UTF8.GetBytes(head), signature, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1)} {new AuthenticationHeaderValue("Basic", Convert.ToBase64String(Encoding.GetEncoding("ISO-8859-1").GetBytes("é:p")))}");

// ## encrypts and decrypts
using System.Security.Cryptography;

var aes = Aes.Create();
aes.Key = new byte[16];
aes.IV = new byte[16];
var secret = aes.CreateEncryptor().TransformFinalBlock(Encoding.UTF8.GetBytes("pin"), 0, 3);
Console.WriteLine(Convert.ToBase64String(secret) + Encoding.UTF8.GetString(aes.DecryptCbc(secret, aes.IV)));

// ## unzips a body
using System.IO.Compression;

var packed = new MemoryStream();
using (var z = new GZipStream(packed, CompressionMode.Compress, true))
    z.Write(Encoding.UTF8.GetBytes("hello"));
packed.Position = 0;
using (var r = new StreamReader(new GZipStream(packed, CompressionMode.Decompress)))
    Console.WriteLine(r.ReadToEnd());

// ## a file signature is checked
byte[] body = [0x89, (byte)'P', (byte)'N', (byte)'G', 0, 0, 1, 44];
var copy = new byte[4];
Buffer.BlockCopy(body, 4, copy, 0, 4);
Array.Reverse(copy);
Console.WriteLine($"{body is [0x89, 0x50, ..]} {Encoding.ASCII.GetString(body, 1, 3)} {BitConverter.ToInt32(copy, 0)} {(body[6] << 8) + body[7]} {body.AsSpan().StartsWith(new byte[] { 0x89 })} {body.Skip(4).All(b => b < 128)}");

// ## conversions of text and bytes
var bytes = Encoding.UTF8.GetBytes("naïve?>");
var text = Convert.ToBase64String(bytes);
var buffer = new byte[16];
Console.WriteLine($"{text} {System.Buffers.Text.Base64Url.EncodeToString(bytes)} {Convert.TryFromBase64String("@@", buffer, out _)} {Convert.ToHexStringLower(bytes, 0, 2)} {BitConverter.ToString(BitConverter.GetBytes((short)258))} {Encoding.ASCII.GetString(Encoding.ASCII.GetBytes("ï"))} {Encoding.BigEndianUnicode.GetBytes("a")[1]} {Convert.ToString(9, 8)} {Convert.ToDateTime("2031-01-02").ToString("M/d")} {Convert.ToUInt16("65535")} {Convert.ToSingle("1.5")}");

// ## a crypto stream and a derived key
using System.Security.Cryptography;

var aes = Aes.Create();
aes.Key = SHA256.HashData("k"u8);
aes.IV = new byte[16];
var ms = new MemoryStream();
using (var cs = new CryptoStream(ms, aes.CreateEncryptor(), CryptoStreamMode.Write))
using (var w = new StreamWriter(cs))
    w.Write("hello");
var bytes = ms.ToArray();
Print(Convert.ToBase64String(bytes), new StreamReader(new CryptoStream(new MemoryStream(bytes), aes.CreateDecryptor(aes.Key, aes.IV), CryptoStreamMode.Read)).ReadToEnd(), Convert.ToHexString(Rfc2898DeriveBytes.Pbkdf2("p", new byte[8], 10, HashAlgorithmName.SHA256, 4)));
static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));
