// The large body: orders, each of about 110 bytes, with some text, a fraction and a nested object.

function order(index) {
  return {
    number: index,
    quantity: (index % 7) + 1,
    price: (index % 9000) / 4 + 0.25,
    paid: index % 3 > 0,
    customer: { name: `Customer ${index % 5000}`, city: 'Ghent' },
  };
}

export function ordersOf(megabytes) {
  const count = Math.round((megabytes * 1e6) / JSON.stringify(order(50_000)).length);
  return Array.from({ length: count }, (_, index) => order(index));
}

export function quantityOf(orders) {
  return orders.reduce((sum, { quantity }) => sum + quantity, 0);
}
