// Wires the views to the address, the theme and the keyboard.

function showRuns() {
  const { notices, runs } = report;
  fill(byId('runs-and-notices'),
    el('h2', null, 'Runs'),
    notices.length > 0 && section('Notices', table(['Code', 'Message'], notices.map((notice) => [el('code', null, notice.code), notice.message]))),
    section(counted(runs.length, 'JVM'), table(['Main class', 'Java', 'Process', 'Ended', 'Report file'], runs.map((run) =>
      [el('span.code', null, run.mainClass), run.java, `${run.pid}`, run.complete ? 'normally' : 'without a summary', el('span.code', null, run.file)]))));
}

const VIEWS = new Map([['findings', showFinding], ['graph', showGraph], ['runs', showRuns]]);
const visibleView = () => document.querySelector('main > :not([hidden])');

/** The address holds the view and its subject, so that links and the back button work. */
function showView() {
  const [wanted, id] = location.hash.slice(1).split('/');
  const view = VIEWS.has(wanted) ? wanted : 'findings';
  for (const name of VIEWS.keys()) {
    byId(`view-${name}`).hidden = name !== view;
    byId(`tab-${name}`).setAttribute('aria-current', name === view);
  }
  eraseDrawing();
  VIEWS.get(view)(id);
  const article = visibleView().querySelector('article') ?? visibleView();
  article.scrollTop = 0;
  return article;
}

function setTheme(dark) {
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  byId('theme').textContent = dark ? 'Light theme' : 'Dark theme';
  drawn?.style(drawingStyle());
}

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const search = visibleView().querySelector('input[type=search]');
  if (event.key === '/' && search && event.target !== search) {
    event.preventDefault();
    search.focus();
    search.select();
  }
  const aside = event.target.closest('aside');
  if (!aside) return;
  const stops = [search, ...aside.querySelectorAll('.list a, .list button')];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops[stops.indexOf(event.target) + step]?.focus();
  } else if (event.key === 'Enter' && event.target === search) {
    stops[1]?.click();
  } else if (event.key === 'ArrowRight' && event.target !== search) {
    aside.nextElementSibling.focus();
  }
}

function start() {
  const prefersDark = matchMedia('(prefers-color-scheme: dark)');
  setTheme(prefersDark.matches);
  prefersDark.addEventListener('change', () => setTheme(prefersDark.matches));
  byId('theme').addEventListener('click', () => setTheme(document.documentElement.dataset.theme !== 'dark'));
  fill(byId('totals'), [
    counted(report.runs.length, 'JVM'),
    counted(locks.length, 'lock class', 'lock classes'),
    counted(report.edges.length, 'dependency', 'dependencies'),
  ].join(' \u00b7 '));
  if (report.notices.length > 0) {
    byId('tab-runs').append(el('span.badge.warning', null, counted(report.notices.length, 'notice')));
  }
  setUpFindings();
  setUpGraph();
  addEventListener('keydown', onKey);
  addEventListener('hashchange', () => {
    const article = showView();
    // A link that led here may be gone or hidden, and the keyboard's place with it.
    if (document.activeElement === document.body || !document.activeElement.offsetParent) article.focus();
  });
  showView();
}

start();
