// Runs once, before every test case of the collection.

tp.ConfigureOAuth2Provider(OAuth2OptionsBuilder.Create()
    .WithAuthUrl(tp.GetVariable<string>("BaseUrl") + "/token")
    .WithGrantType("client_credentials")
    .WithClientId(tp.GetVariable<string>("ClientId"))
    .WithClientSecret(tp.GetVariable<string>("ClientSecret"))
    .Build());
tp.SetOAuth2AsDefaultAuthProvider();

tp.RegisterRetryStrategy("Briskly", new RetryStrategyOptions<HttpResponseMessage>
{
    MaxRetryAttempts = 10,
    Delay = TimeSpan.FromMilliseconds(20),
    BackoffType = DelayBackoffType.Linear
});

tp.RegisterFunction("$kilograms", (int grams) => grams / 1000m);

// ## TEST-JSON-HAS: <member>
tp.RegisterTestDirective(
    "JSON-HAS",
    TestDirectivePatternBuilder.Create("JSON-HAS").AddStringParameter("Member").Build(),
    parameters => $"The body has '{parameters["Member"]}'",
    async (response, parameters) =>
    {
        var body = (await response.GetBodyAsync()).ToJson();
        True(body.ContainsKey(parameters["Member"]), $"The body has no member '{parameters["Member"]}'.");
    });
