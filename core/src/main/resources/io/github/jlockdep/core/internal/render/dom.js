// The report, and the few ways in which the views make elements. No text is ever parsed as markup.

const byId = (id) => document.getElementById(id);
const report = JSON.parse(byId('report-data').textContent);
const SEVERITIES = ['error', 'warning', 'note'];

/** An element from 'tag.class.class', its attributes and listeners, and its children. */
function el(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (typeof value === 'function') {
      element.addEventListener(name, value);
    } else if (value !== undefined) {
      element.setAttribute(name, value);
    }
  }
  return fill(element, ...children);
}

/** Replaces the children. Strings become text, arrays are flattened, and false is left out. */
function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (child) element.append(child);
  }
  return element;
}

const button = (label, click) => el('button', { type: 'button', click }, label);
const badge = (severity) => el(`span.badge.${severity}`, null, severity);
const number = (count) => count.toLocaleString('en');
const counted = (count, one, many = `${one}s`) => `${number(count)} ${count === 1 ? one : many}`;
const section = (title, ...children) => el('section', null, el('h3', null, title), children);

/** A name without its packages. */
const shortName = (name) => name.replace(/(?<![\w$.])(?:[a-z_][a-z0-9_]*\.)+(?=[A-Z$])/g, '');
const lockLink = (id) => el('a.code', { href: `#graph/${id}` }, report.classes[id].name);

/** A test for text that has every word of a search box. */
function matcher(input) {
  const words = input.value.toLowerCase().split(/\s+/).filter(Boolean);
  return (lowerCaseText) => words.every((word) => lowerCaseText.includes(word));
}

/** Rows for the first items and a button for more, so that a long list costs no more than a short one. */
function paged(items, row, size = 100) {
  const rows = items.slice(0, size).map(row);
  if (items.length <= size) return rows;
  const more = button(`Show more (${number(items.length - size)} left)`, () => {
    const next = paged(items.slice(size), row, size);
    more.replaceWith(...next);
    (next[0].querySelector('a, summary') ?? next[0]).focus();
  });
  more.classList.add('more');
  return [...rows, more];
}

function table(headings, rows) {
  const head = el('tr', null, headings.map((heading) => el('th', { scope: 'col' }, heading)));
  const body = rows.map((cells) => el('tr', null, cells.map((cell) => el('td', null, cell))));
  return el('div.card.scrolls', null, el('table', null, el('thead', null, head), el('tbody', null, body)));
}

/** Marks the link of a list that leads to what is shown. */
function markCurrent(list, href) {
  for (const link of list.querySelectorAll('a')) {
    link.setAttribute('aria-current', link.getAttribute('href') === href);
  }
}

function copyButton(label, text) {
  const copy = button(label, async () => {
    try {
      await navigator.clipboard.writeText(text);
      copy.textContent = 'Copied';
    } catch {
      copy.textContent = 'The browser refused';
    }
    setTimeout(() => (copy.textContent = label), 1500);
  });
  return copy;
}
