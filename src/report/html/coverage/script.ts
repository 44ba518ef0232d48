/** Filters the operations, in the browser. */
export const script = `
const sieve = one('.sieve');
const search = one('.sieve input');
const buttons = [...sieve.querySelectorAll('button')];
const groups = [...document.querySelectorAll('.group')].map((element) => ({
  element,
  name: element.querySelector('.name').textContent,
  rows: [...element.querySelectorAll('.op')].map((element) => ({ element })),
}));
let kind = 'op';
let timer;

function filter() {
  const words = search.value.toLowerCase().split(/\\s+/).filter(Boolean);
  const narrowed = words.length > 0 || kind !== 'op';
  let shown = 0;
  for (const group of groups) {
    const before = shown;
    for (const row of group.rows) {
      row.text ??= [group.name, ...[...row.element.querySelectorAll('.what, .chips')].map((part) => part.textContent)]
        .join(' ').toLowerCase();
      const matches = row.element.classList.contains(kind) && words.every((word) => row.text.includes(word));
      if (row.element.hidden === matches) row.element.hidden = !matches;
      if (matches) shown++;
    }
    group.element.hidden = shown === before;
    // Without a filter, each tag goes back to how the reader left it.
    group.wasOpen ??= group.element.open;
    group.element.open = narrowed || group.wasOpen;
    if (!narrowed) group.wasOpen = undefined;
  }
  one('.legend [role=status]').textContent = narrowed ? (shown || 'No') + (shown === 1 ? ' match' : ' matches') : '';
  for (const button of buttons) button.setAttribute('aria-pressed', button.dataset.kind === kind);
}

for (const button of buttons) {
  button.onclick = () => {
    kind = button.dataset.kind === kind ? 'op' : button.dataset.kind;
    filter();
  };
}
search.oninput = () => {
  clearTimeout(timer);
  timer = setTimeout(filter, 120);
};
sieve.hidden = false;
`;
