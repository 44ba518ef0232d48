// ## rounds to even and checks the range
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
Try(() => Convert.ToInt32(2.5));
Try(() => Convert.ToInt32(3.5m));
Try(() => Convert.ToInt64(-0.5f));
Try(() => Convert.ToInt32(3e10));
Try(() => Convert.ToByte(-1));
Try(() => Convert.ToInt32(double.NaN));
Try(() => Convert.ToInt16(70000L));
Try(() => Convert.ToDecimal(0.1));
Try(() => Convert.ToDouble(1.10m));
Try(() => Convert.ToSingle(0.1));

// ## text, null and booleans
using System.Globalization;
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
Try(() => Convert.ToInt32("12"));
Try(() => Convert.ToInt32("1.5"));
Try(() => Convert.ToInt32((string)null));
Try(() => Convert.ToInt64((object)null));
Try(() => Convert.ToBoolean("false"));
Try(() => Convert.ToBoolean(2));
Try(() => Convert.ToInt32(true));
Try(() => Convert.ToDouble("1e3", CultureInfo.InvariantCulture));
Try(() => Convert.ToString((object)null) == "");
Try(() => Convert.ToString((string)null) == null);
Try(() => Convert.ToString(1.5));
Try(() => Convert.ToDateTime("2024-02-03"));

// ## characters and what cannot convert
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
Try(() => Convert.ToInt32('7'));
Try(() => Convert.ToChar(65));
Try(() => Convert.ToChar("ab"));
Try(() => Convert.ToDouble('a'));
Try(() => Convert.ToInt32(DateTime.MinValue));
Try(() => Convert.ToInt32(new object()));
Try(() => Convert.ToInt32(DayOfWeek.Friday));
Try(() => Convert.ToChar(-1));

// ## bases
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
Try(() => Convert.ToString(255, 2));
Try(() => Convert.ToString(-1, 16));
Try(() => Convert.ToString(-8L, 8));
Try(() => Convert.ToString((byte)9, 2));
Try(() => Convert.ToInt32("0xFF", 16));
Try(() => Convert.ToInt32("ffffffff", 16));
Try(() => Convert.ToByte("101", 2));
Try(() => Convert.ToInt32("12", 2));
Try(() => Convert.ToInt32("z", 16));
Try(() => Convert.ToString(1, 3));

// ## ChangeType
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
void Kind(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
Try(() => Convert.ChangeType("5", typeof(long)).GetType());
Try(() => Convert.ChangeType(5.5, typeof(string)));
Try(() => Convert.ChangeType("x", typeof(Guid)));
Try(() => Convert.ChangeType(null, typeof(int)));
Try(() => Convert.ChangeType(1, typeof(DayOfWeek)));
Try(() => Convert.ChangeType(new int[0], typeof(string)));
Kind(() => Convert.ChangeType("5", typeof(int?)));

// ## Base64 and hex
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
Try(() => Convert.ToBase64String(new byte[] { 251, 255, 1, 2 }));
Try(() => Convert.FromBase64String("YW Jj\nZA==").Length);
Try(() => Convert.FromBase64String("YWJjZA"));
Try(() => Convert.FromBase64String("-_8="));
Try(() => Convert.ToHexString(new byte[] { 10, 255 }));
Try(() => Convert.FromHexString("0aFf")[1]);
Try(() => Convert.FromHexString("abc"));
Try(() => Convert.FromHexString("zz"));
Try(() => Convert.TryFromBase64String("YQ==", new byte[4], out var n) + " " + n);

// ## Base64 for URLs
void Kind(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
Kind(() => System.Buffers.Text.Base64Url.EncodeToString(new byte[] { 251, 255 }));
Kind(() => System.Buffers.Text.Base64Url.DecodeFromChars("-_8")[1]);
Kind(() => System.Buffers.Text.Base64Url.DecodeFromChars("+/8="));

// ## BitConverter
Console.WriteLine(BitConverter.ToString(BitConverter.GetBytes(258)));
Console.WriteLine(BitConverter.ToString(BitConverter.GetBytes(1.5)));
Console.WriteLine(BitConverter.ToInt64(BitConverter.GetBytes(-2L), 0));
Console.WriteLine(BitConverter.ToUInt16(new byte[] { 0, 1, 2 }, 1));
Console.WriteLine(BitConverter.DoubleToInt64Bits(1));
