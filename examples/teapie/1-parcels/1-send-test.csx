await tp.Test("The parcel is stored as it was sent", async () =>
{
    JsonContains(await tp.Responses["fetch"].GetBodyAsync(), tp.GetVariable<string>("NewParcel"));
});

await tp.Test("The price is 4.50 plus 1.20 a kilogram", async () =>
{
    dynamic parcel = await tp.Responses["send"].GetBodyAsExpandoAsync();
    Equal(4.50m + 1.20m * (decimal)parcel.weightKg, (decimal)parcel.price);
    tp.SetVariable("ParcelId", (long)parcel.id);
});
