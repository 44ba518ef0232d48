// ## reads an XML response
using System.Xml.Linq;

var doc = XDocument.Parse("<depot city='Oslo'><bay id='1'><load>12.5</load></bay><bay id='2'><load>3</load></bay></depot>");
Console.WriteLine(doc.Root.Attribute("city").Value);
Console.WriteLine(doc.Descendants("bay").Sum(b => (decimal)b.Element("load")));
Console.WriteLine(doc.Root.Elements().Last());

// ## a SOAP envelope
using System.Xml.Linq;

XNamespace soap = "urn:envelope", m = "urn:tides";
var doc = new XDocument(new XDeclaration("1.0", "utf-8", null), new XElement(soap + "Envelope", new XAttribute(XNamespace.Xmlns + "s", soap), new XElement(soap + "Body", new XElement(m + "Tide", new XAttribute("high", true), from h in new[] { 1.5, 2 }select new XElement(m + "Level", h), new XElement("Note", "a<b")))));
Console.WriteLine(doc);
Console.WriteLine(XDocument.Parse(doc.ToString()).Descendants().Where(e => e.Name.LocalName == "Level").Select(e => (double)e).Max() + " " + (int? )doc.Root.Element("none"));

// ## XPath over a document
using System.Xml;

var doc = new XmlDocument();
doc.LoadXml("<?xml version=\"1.0\"?><r xmlns:a='urn:a'><i k='1'>x &amp; y</i><i k='2'><![CDATA[<z>]]></i><a:j>3</a:j></r>");
var ns = new XmlNamespaceManager(doc.NameTable);
ns.AddNamespace("p", "urn:a");
foreach (XmlNode n in doc.SelectNodes("//i"))
    Console.WriteLine(n.Attributes["k"].Value + n.InnerText);
Console.WriteLine(doc.SelectSingleNode("/r/p:j", ns)?.InnerText + doc.DocumentElement.ChildNodes.Count + doc.OuterXml);

// ## an XML feed is checked
using System.Xml.Linq;

var feed = XElement.Parse("<feed xmlns='urn:f'><entry id='1'><at>2031-01-02T03:04:05Z</at><ok>true</ok></entry><entry id='2'><at>2031-01-01T00:00:00Z</at></entry></feed>");
var ns = feed.Name.Namespace;
var entries = (
    from e in feed.Elements(ns + "entry")select new
    {
        Id = (int)e.Attribute("id"),
        At = (DateTimeOffset)e.Element(ns + "at"),
        Ok = (bool? )e.Element(ns + "ok") ?? false
    }

).ToList();
Equal(entries.OrderByDescending(e => e.At), entries);
entries.ForEach(Console.WriteLine);
