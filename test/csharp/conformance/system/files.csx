// ## paths
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
List(new[] { Path.Combine("a", "b/", "..", "c.txt"), Path.Combine("a", "/b", ""), Path.Join("a", "/b"), Path.GetFileName("a/b.tar.gz"), Path.GetFileNameWithoutExtension("a/b.tar.gz"), Path.GetExtension("a.b/c"), Path.GetExtension(".env"), Path.ChangeExtension("a.txt", "md"), Path.ChangeExtension("a.txt", null), Path.GetDirectoryName("a/b/"), Path.GetDirectoryName("a"), Path.GetDirectoryName("/a"), Path.GetFullPath("../x/", "/a/b"), Path.GetRelativePath("/a/b", "/a/c") });

// ## writing and reading a file
void Kind(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
var path = Path.GetTempFileName();
File.WriteAllText(path, "é\r\n", Encoding.UTF8); File.AppendAllLines(path, new[] { "b", "" }); await File.AppendAllTextAsync(path, "c");
Console.WriteLine(File.ReadAllBytes(path).Length);
Console.WriteLine((await File.ReadAllTextAsync(path)).Length);
Console.WriteLine(new FileInfo(path).Length);
List(File.ReadAllLines(path));
File.Delete(path); File.Delete(path);
Console.WriteLine(File.Exists(path));
Kind(() => File.ReadAllText(path));
Kind(() => File.ReadAllText(Path.Combine(path, "deeper")));
Kind(() => File.ReadAllText(""));
Kind(() => File.ReadAllText(Path.GetTempPath()));

// ## folders
void Kind(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
var root = Directory.CreateDirectory(Path.Combine(Path.GetTempPath(), Path.GetRandomFileName())).FullName;
Directory.CreateDirectory(Path.Combine(root, "in")); File.WriteAllText(Path.Combine(root, "a.json"), "1");
File.Copy(Path.Combine(root, "a.json"), Path.Combine(root, "in", "b.json")); File.WriteAllBytes(Path.Combine(root, "c.txt"), new byte[1]);
List(Directory.GetFiles(root, "*.json", SearchOption.AllDirectories).Select(Path.GetFileName).Order());
List(new DirectoryInfo(root).GetDirectories().Select(d => d.Name));
Kind(() => { File.Copy(Path.Combine(root, "a.json"), Path.Combine(root, "c.txt")); return 0; });
Kind(() => { Directory.Delete(root); return 0; });
Directory.Delete(root, true);
Console.WriteLine(Directory.Exists(root));

// ## streams over a file
var path = Path.GetTempFileName();
using (var writer = new StreamWriter(path)) { writer.WriteLine("n={0}", 1); await writer.WriteAsync("end"); }
using (var writer = File.AppendText(path)) writer.Write('!');
using (var reader = new StreamReader(File.OpenRead(path))) while (!reader.EndOfStream) Console.WriteLine(await reader.ReadLineAsync());
File.Delete(path);

// ## MemoryStream
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
var stream = new MemoryStream(); stream.Write(new byte[] { 1, 2, 3, 4 }, 1, 3); stream.WriteByte(9); stream.Seek(-3, SeekOrigin.End);
var buffer = new byte[5];
Console.WriteLine(stream.Read(buffer, 1, 4));
Console.WriteLine(stream.ReadByte());
Console.WriteLine(stream.Position);
var copy = new MemoryStream(); stream.Position = 2; await stream.CopyToAsync(copy); stream.Dispose();
List(buffer);
List(copy.ToArray());
List(stream.ToArray());
Try(() => stream.Length);

// ## StringReader and StringWriter
var reader = new StringReader("a\r\n\nbc");
Console.WriteLine(reader.ReadLine());
Console.WriteLine(reader.ReadLine());
Console.WriteLine((char)reader.Peek());
Console.WriteLine(reader.Read());
Console.WriteLine(reader.ReadToEnd());
Console.WriteLine(reader.ReadLine() == null);
var writer = new StringWriter(); writer.Write(1.5); writer.WriteLine(true);
Console.WriteLine(writer);
