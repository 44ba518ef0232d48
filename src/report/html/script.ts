/** Filters the tests, in the browser. */
export const script = `
const search = one('#search');
const buttons = [...document.querySelectorAll('nav button')];
const files = [...document.querySelectorAll('.file')].map((element) => ({
  element,
  name: element.querySelector('.name').textContent,
  tests: [...element.querySelectorAll('.test')].map((element) => ({ element })),
}));
let status = 'test';
let timer;

function filter() {
  const words = search.value.toLowerCase().split(/\\s+/).filter(Boolean);
  const narrowed = words.length > 0 || status !== 'test';
  let shown = 0;
  for (const file of files) {
    const before = shown;
    for (const test of file.tests) {
      const has = (word) => (test.text ??= (file.name + ' ' + test.element.textContent).toLowerCase()).includes(word);
      const matches = test.element.classList.contains(status) && words.every(has);
      if (test.element.hidden === matches) test.element.hidden = !matches;
      if (matches) shown++;
    }
    file.element.hidden = narrowed && shown === before;
    if (narrowed && shown > before && before < 300) file.element.open = true;
  }
  one('#nothing').hidden = shown > 0 || !narrowed;
  for (const button of buttons) button.setAttribute('aria-pressed', button.dataset.status === status);
}

function reveal(id) {
  const target = document.getElementById(id);
  if (!target?.closest('.file')) return;
  if (target.closest('[hidden]')) {
    status = 'test';
    search.value = '';
    filter();
  }
  target.open = target.closest('.file').open = true;
  target.scrollIntoView();
}

for (const button of buttons) {
  button.onclick = () => {
    status = button.dataset.status === status ? 'test' : button.dataset.status;
    filter();
  };
}
search.oninput = () => {
  clearTimeout(timer);
  timer = setTimeout(filter, 120);
};
onclick = ({ target }) => target.hash && reveal(target.hash.slice(1));
one('nav').hidden = false;
reveal(location.hash.slice(1));
`;
