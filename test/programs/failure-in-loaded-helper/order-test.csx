#load "checks.csx"

tp.Test("has three items", () => HasItems(tp.Response, 3));
tp.Test("has a customer", () => NotNull(tp.Response.GetBodyAsExpando().customer));
