// ## text assertions read as the culture does
Contains("Zo\u00eb", "Dear Zoe\u0308,");
DoesNotContain("Zoe", "Dear Zoe\u0308,");
DoesNotContain("Zo\u00eb", "Dear Zoe\u0308,", StringComparison.Ordinal);
StartsWith("ok", "\ufeffok");

// ## a soft hyphen does not hide a word
DoesNotContain("password", "pass\u00adword");
