// ## what is well-formed, in each reader
using System.Xml;
using System.Xml.Linq;
string Try(Func<string> read) { try { return Uri.EscapeDataString(read()); } catch (Exception e) { return e.GetType().Name; } }
var texts = new[] {
  "<a>R & D</a>", "<a>R &amp; D</a>", "<a>x&</a>", "<a>&amp</a>", "<a>&;</a>", "<a>&nbsp;</a>", "<a>&AMP;</a>", "<a b='x & y'/>", "<a b='?x=1&y=2'/>", "<a b='&copy;'/>",
  "<a b='<'/>", "<a b='>'/>", "<a b='1' b='2'/>", "<a b=1/>", "<a b/>", "<a b='1'c='2'/>", "<a b = '1' />", "<a/ >", "< a/>", "<a></a >", "<a></ a>", "<a></A>", "<a><b></a></b>",
  "<p:a/>", "<a p:b='1'/>", "<p:a xmlns:p='u'/>", "<a xmlns:p=''/>", "<a xmlns=''/>", "<a xmlns:p='u' xmlns:q='u' p:b='1' q:b='2'/>", "<a><b xmlns:p='u'/><p:c/></a>", "<a:b:c xmlns:a='u'/>", "<a xml:lang='sk'/>",
  "<a xmlns:xml='u'/>", "<a xmlns:xmlns='u'/>", "<a xml:space='wide'/>", "<a xml:space='preserve'> </a>", "<a:/>", "<1a/>", "<a.b-c_d/>", "<\u00e9/>", "<a\u00d7/>",
  "<a/><b/>", "<a/>x", "x<a/>", "<a/> \n", " <a/>", "<a/>\u00a0", "<a/><!-- c -->", "<a/></a>", "<a/>&#32;", "<a/><![CDATA[x]]>", "", " ", "<a>", "<a", "<!-- c -->", "{}",
  "<a>\u0001</a>", "<a>&#1;</a>", "<a>&#0;</a>", "<a>&#x41;&#66;</a>", "<a>&#X41;</a>", "<a>&#xD800;</a>", "<a>&#x110000;</a>", "<a>&#x1F600;</a>", "<a>\uffff</a>", "<a>\ufffd</a>", "<a>\ud800</a>", "<a b='\u000b'/>", "<a>x\u0085\u2028\r\ny</a>",
  "<a>]]></a>", "<a>]]</a>", "<a>1 < 2</a>", "<a>2 > 1</a>", "<a><![CDATA[<&]]></a>", "<a><![CDATA[x</a>", "<a><![cdata[x]]></a>", "<a><!-- a -- b --></a>", "<a><!-- a ---></a>", "<a><!-- & < --></a>", "<a><!----></a>",
  "\ufeff<a/>", "<?xml version='1.0'?><a/>", " <?xml version='1.0'?><a/>", "<?xml version='1.1'?><a/>", "<?xml version='2.0'?><a/>", "<?xml?><a/>", "<?xml encoding='utf-8'?><a/>", "<?XML version='1.0'?><a/>", "<a><?xml version='1.0'?></a>",
  "<?xml version='1.0' encoding='utf-8' standalone='yes' ?><a/>", "<?xml version='1.0' standalone='maybe'?><a/>", "<?xml-stylesheet href='a&b'?><a/>", "<a><?p?></a>", "<a><? p?></a>",
  "<!DOCTYPE a><a/>", "<!doctype a><a/>", "<a/><!DOCTYPE a>", "<!DOCTYPE a><!DOCTYPE a><a/>", "<!DOCTYPE a []><a/>", "<!DOCTYPE><a/>", "<a><!DOCTYPE a></a>" };
foreach (var text in texts)
    Console.WriteLine($"{Array.IndexOf(texts, text)} {Try(() => XDocument.Parse(text).Root.Value)} {Try(() => XElement.Parse(text).Value)} {Try(() => { var d = new XmlDocument(); d.LoadXml(text); return d.DocumentElement.InnerText; })}");

// ## bytes must be in the encoding that they declare
using System.Xml.Linq;
foreach (var text in new[] { "<a>\u00e9</a>", "<a>\u00c3\u00a9</a>", "\u00ef\u00bb\u00bf<a>b</a>", "<?xml version='1.0' encoding='ISO-8859-1'?><a>\u00e9</a>", "<?xml version='1.0' encoding='utf-16'?><a/>", "<?xml version='1.0' encoding='unheard-of'?><a/>", "<?xml version='1.0' encoding='UTF-8'?><a>\u00e9</a>" })
    try { Console.WriteLine(XDocument.Load(new MemoryStream(Encoding.Latin1.GetBytes(text))).Root.Value); } catch (Exception e) { Console.WriteLine(e.GetType().Name); }
Console.WriteLine(XDocument.Load(new MemoryStream(Encoding.Unicode.GetBytes("\ufeff<?xml version='1.0' encoding='utf-16'?><a>\u00e9</a>"))).Root.Value);
