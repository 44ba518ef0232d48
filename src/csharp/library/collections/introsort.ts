// `List.Sort` and `Array.Sort` are not stable. This is .NET's algorithm, so that equal items end up as they do there.
const smallPart = 16;

export function introsort<Item>(items: Item[], order: (left: Item, right: Item) => number): Item[] {
  const at = (index: number): Item => items[index] as Item;
  const swap = (one: number, other: number): void => {
    [items[one], items[other]] = [at(other), at(one)];
  };
  const arrange = (one: number, other: number): void => {
    if (order(at(one), at(other)) > 0) swap(one, other);
  };
  const arrangeThree = (low: number, middle: number, high: number): void => {
    arrange(low, middle);
    arrange(low, high);
    arrange(middle, high);
  };

  function partition(low: number, high: number): number {
    const middle = low + ((high - low) >> 1);
    arrangeThree(low, middle, high);
    const pivot = at(middle);
    swap(middle, high - 1);
    let [left, right] = [low, high - 1];
    while (left < right) {
      do left++;
      while (left < high && order(at(left), pivot) < 0);
      do right--;
      while (right > low && order(pivot, at(right)) < 0);
      if (left < right) swap(left, right);
    }
    swap(left, high - 1);
    return left;
  }

  function sortPart(low: number, high: number, depth: number): void {
    const size = high - low + 1;
    if (size === 3) arrangeThree(low, low + 1, high);
    else if (size <= smallPart || depth === 0) {
      for (const [offset, item] of items
        .slice(low, high + 1)
        .sort(order)
        .entries())
        items[low + offset] = item;
    } else {
      const pivot = partition(low, high);
      sortPart(pivot + 1, high, depth - 1);
      sortPart(low, pivot - 1, depth - 1);
    }
  }

  sortPart(0, items.length - 1, 2 * (Math.floor(Math.log2(items.length || 1)) + 1));
  return items;
}
