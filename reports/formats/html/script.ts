/** What the page runs. It only rearranges what is there, and never builds markup from text. */
export const script = `
const root = document.documentElement;
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const on = (selector, type, act) =>
  all(selector).forEach((element) => element.addEventListener(type, () => act(element)));
root.classList.add('has-script');

on('#theme', 'click', () => {
  root.dataset.theme = getComputedStyle(root).colorScheme === 'dark' ? 'light' : 'dark';
});

const choose = ({ name, value }) =>
  all('[data-' + name + ']').forEach((part) => (part.hidden = part.dataset[name] !== value));
on('.choices input', 'change', choose);
all('.choices input:checked').forEach(choose);

const highlighted = new Set();
on('[data-map]', 'click', ({ dataset: { map } }) => {
  if (!highlighted.delete(map)) highlighted.add(map);
  for (const button of all('[data-map]')) {
    button.setAttribute('aria-pressed', highlighted.has(button.dataset.map));
  }
  for (const mark of all('.chart [class^="map-"]')) {
    mark.classList.toggle('faded', highlighted.size > 0 && !highlighted.has(mark.classList[0]));
  }
});

const ranked = all('.ratios tbody tr');
on('.sort', 'click', ({ parentElement: heading }) => {
  const time = (row) => Number(row.cells[heading.cellIndex].dataset.time ?? Number.MAX_VALUE);
  heading.closest('table').tBodies[0].append(...[...ranked].sort((a, b) => time(a) - time(b)));
  all('[aria-sort]').forEach((other) => other.removeAttribute('aria-sort'));
  heading.setAttribute('aria-sort', heading.cellIndex > 0 ? 'ascending' : 'other');
});

const reveal = (hash) => {
  const target = document.getElementById(hash.slice(1));
  if (!(target instanceof HTMLDetailsElement)) return;
  target.open = true;
  setTimeout(() => target.querySelector('summary').focus());
};
on('a[href^="#failure"]', 'click', (link) => reveal(link.hash));
reveal(location.hash);

on('.copy', 'click', async (button) => {
  const code = button.previousElementSibling;
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = 'Copied';
  } catch {
    getSelection().selectAllChildren(code);
    button.textContent = 'Selected';
  }
  setTimeout(() => (button.textContent = 'Copy'), 2000);
});
`;
