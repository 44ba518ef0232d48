/** Filters the tests and copies commands, in the browser. */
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
for (const button of document.querySelectorAll('.copy')) {
  button.hidden = false;
  button.onclick = async () => {
    const command = button.previousElementSibling;
    getSelection().selectAllChildren(command);
    // A page that is served without TLS has no clipboard.
    const isCopied = await navigator.clipboard?.writeText(command.textContent).then(() => true, () => false);
    button.textContent = isCopied || document.execCommand('copy') ? 'Copied' : 'Selected';
    setTimeout(() => (button.textContent = 'Copy'), 1500);
  };
}
search.oninput = () => {
  clearTimeout(timer);
  timer = setTimeout(filter, 120);
};
addEventListener('click', ({ target }) => {
  const link = target.closest('a[href^="#"]');
  if (link) reveal(link.hash.slice(1));
});
one('nav').hidden = false;
reveal(location.hash.slice(1));
`;
