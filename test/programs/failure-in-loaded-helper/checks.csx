void HasItems(HttpResponseMessage response, int count)
{
    dynamic order = response.GetBodyAsExpando();
    Equal(count, (int)order.items.Count);
}
