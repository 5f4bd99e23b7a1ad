// What moves on a page: the menu, the buttons that copy code, and the search box.

const MOST_FOUND = 30;

const root = new URL('..', document.currentScript.src);
const [menu, sidebar, search, found] = ['menu', 'sidebar', 'search', 'found'].map((id) =>
  document.getElementById(id),
);

function revealCurrent() {
  sidebar.scrollTop = (sidebar.querySelector('[aria-current]')?.offsetTop ?? 0) - sidebar.clientHeight / 2;
}
revealCurrent();
menu.onclick = () => {
  menu.ariaExpanded = String(menu.ariaExpanded !== 'true');
  revealCurrent();
};

for (const button of document.querySelectorAll('.copy')) {
  button.hidden = !navigator.clipboard;
  button.onclick = async () => {
    await navigator.clipboard.writeText(button.closest('.code').querySelector('code').textContent);
    button.textContent = 'Copied';
    setTimeout(() => (button.textContent = 'Copy'), 1500);
  };
}

let names;

const loadNames = () =>
  (names ??= new Promise((resolve) => {
    const script = document.createElement('script');
    Object.assign(script, { src: new URL('assets/names.js', root), onload: () => resolve(window.siteNames) });
    document.head.append(script);
  }));

/** Lower is better: the name itself, its start, a part of it, and then words of the name and its owner. */
function rank([name, owner], query) {
  const [own, words] = [name.toLowerCase(), query.split(/[\s.]+/)];
  if (own.includes(query)) return own === query ? 0 : own.startsWith(query) ? 1 : 2;
  if (!words.every((word) => `${owner.toLowerCase()} ${own}`.includes(word))) return Infinity;
  return words.includes(own) ? 3 : 4;
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

search.onfocus = search.oninput = async () => {
  const list = await loadNames();
  const query = search.value.trim().toLowerCase();
  const items = list
    .map((item) => [rank(item, query), ...item])
    .filter(([place]) => place < Infinity)
    .sort(([a], [b]) => a - b)
    .slice(0, MOST_FOUND)
    .map(([, name, owner, url]) =>
      element('li', {}, element('a', { href: new URL(url, root) }, name, element('small', {}, owner))),
    );
  found.replaceChildren(
    ...(items.length > 0 ? items : [element('li', { className: 'nothing' }, 'Nothing has that name.')]),
  );
  found.hidden = !query;
};

search.parentElement.onkeydown = (event) => {
  const stops = [search, ...found.querySelectorAll('a')];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops[stops.indexOf(event.target) + step]?.focus();
  } else if (event.key === 'Enter' && event.target === search && !found.hidden) stops[1]?.click();
  else if (event.key === 'Escape') found.hidden = true;
};
addEventListener('click', ({ target }) => target === search || (found.hidden = true));
addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target === search) return;
  event.preventDefault();
  search.focus();
});
