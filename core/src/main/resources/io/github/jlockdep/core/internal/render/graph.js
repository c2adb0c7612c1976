// The lock graph. Thousands of classes drawn at once tell nothing, so a drawing holds either the
// most telling classes or one class with its neighbours, and the search reaches all the rest.

const MOST_IN_OVERVIEW = 30;
const MOST_NEIGHBOURS = 12;

const locks = report.classes.map((lock, id) =>
  Object.assign(lock, { id, before: [], after: [], text: `${lock.name}\n${lock.type}`.toLowerCase() }));
for (const edge of report.edges) {
  locks[edge.from].after.push(edge);
  if (edge.to !== edge.from) locks[edge.to].before.push(edge);
}

const gravity = (item) => ['warning', 'error'].indexOf(item.severity) + 1;
const degree = (lock) => lock.before.length + lock.after.length;
const mostTellingFirst = (one, other) => gravity(other) - gravity(one) || degree(other) - degree(one) || one.id - other.id;
const rankedLocks = [...locks].sort(mostTellingFirst);
const isShown = (lock) => !lock.jdk || gravity(lock) > 0 || byId('show-jdk').checked;

let shownLock;

function classRow(lock) {
  return el(`a.row.${lock.severity ?? 'plain'}`, { href: `#graph/${lock.id}`, title: lock.name, 'aria-current': lock === shownLock },
    el('span.code', null, shortName(lock.name)),
    el('span.muted', null, `${number(lock.before.length)} before, ${number(lock.after.length)} after`, lock.severity && `, ${lock.severity}`));
}

function listClasses() {
  const matches = matcher(byId('class-search'));
  const matching = rankedLocks.filter((lock) => matches(lock.text));
  const found = matching.filter(isShown);
  const hidden = matching.length - found.length;
  fill(byId('class-count'), `${number(found.length)} of ${counted(locks.length, 'class', 'classes')}`, hidden > 0 && `; ${number(hidden)} of the JDK hidden`);
  fill(byId('class-list'), paged(found, classRow));
}

function setUpGraph() {
  byId('class-search').addEventListener('input', listClasses);
  byId('show-jdk').addEventListener('change', () => {
    listClasses();
    showView();
  });
  listClasses();
}

function graphElements(shown, edges) {
  return {
    nodes: shown.map((lock) => nodeOf(`class${lock.id}`, lock.id, lock.severity)),
    edges: edges.map((edge, index) => ({
      data: { id: `edge${index}`, index, source: `class${edge.from}`, target: `class${edge.to}` },
      classes: [edge.severity ?? 'plain'],
    })),
  };
}

/** Draws the edges, and shows the stack of the one that is clicked below the drawing. */
function drawGraph(frame, shown, edges, layout) {
  const clicked = el('div.card', { id: 'clicked-edge' });
  frame.after(clicked);
  draw(frame, graphElements(shown, edges), layout, (index) => {
    drawn.edges().removeClass('open').$id(`edge${index}`).addClass('open');
    reveal(fill(clicked, edgeView(edges[index])).firstChild);
  });
}

const neighbours = (edges, end) =>
  [...new Set(edges.map((edge) => locks[edge[end]]))].filter(isShown).sort(mostTellingFirst);

/** The most telling classes, each with a neighbour, so that none stands alone. */
function overviewLocks() {
  const chosen = new Set();
  for (const lock of rankedLocks.filter(isShown)) {
    if (chosen.size >= MOST_IN_OVERVIEW) break;
    const near = [...neighbours(lock.before, 'from'), ...neighbours(lock.after, 'to')].filter((other) => other !== lock);
    if (near.length > 0) chosen.add(lock).add(near.find((other) => chosen.has(other)) ?? near[0]);
  }
  return chosen;
}

function showOverview() {
  const chosen = overviewLocks();
  const edges = [...chosen].flatMap((lock) => lock.after).filter((edge) => chosen.has(locks[edge.to]));
  const frame = chosen.size > 0 && figure(
    `${number(chosen.size)} of ${counted(locks.length, 'class', 'classes')}: those with findings, then the busiest. Click one for its neighbours.`,
    Math.max(420, innerHeight - 240));
  fill(byId('lock-class'),
    el('h2', null, 'Lock graph'),
    el('p.summary', null, 'An arrow from A to B means that a thread wanted B while it held A.'),
    frame || el('p.empty', null, 'No two of the listed classes were held together.'));
  if (frame) {
    drawGraph(frame, [...chosen], edges, { name: 'breadthfirst', directed: false, direction: 'rightward', spacingFactor: 1 });
  }
}

function edgeList(title, edges, end) {
  const sorted = [...edges].sort((one, other) => gravity(other) - gravity(one) || mostTellingFirst(locks[one[end]], locks[other[end]]));
  return edges.length > 0 && section(`${title} (${number(edges.length)})`,
    el('div.card', null, paged(sorted, (edge) => edgeView(edge, edge.severity && badge(edge.severity)), 25)));
}

function showNeighbours(lock) {
  const all = new Set([...neighbours(lock.before, 'from'), ...neighbours(lock.after, 'to'), lock]);
  const right = neighbours(lock.after, 'to').filter((other) => other !== lock).slice(0, MOST_NEIGHBOURS);
  const left = neighbours(lock.before, 'from').filter((other) => !right.includes(other)).slice(0, MOST_NEIGHBOURS);
  const columns = [left, [lock], right];
  const shown = columns.flat();
  const edges = [...lock.before, ...lock.after].filter((edge) => shown.includes(locks[edge.from]) && shown.includes(locks[edge.to]));
  const own = findings.filter((finding) => finding.locks.includes(lock.id));
  const part = shown.length < all.size ? ` ${shown.length - 1} of ${number(all.size - 1)} neighbours are drawn; the lists have all.` : '';
  const frame = figure(`Held before it on the left, wanted under it on the right.${part}`, Math.max(2, left.length, right.length) * 46 + 70);
  fill(byId('lock-class'),
    el('p.actions', null, el('a', { href: '#graph' }, 'Lock graph'), lock.severity && badge(lock.severity)),
    el('h2.code', null, lock.name),
    el('p.summary', null, [lock.type, `named by: ${lock.origin}`, lock.usage, lock.jdk && 'private to the JDK'].filter(Boolean).join(' \u00b7 ')),
    frame,
    own.length > 0 && section('Findings', findingLinks(own)),
    edgeList('Held before it', lock.before, 'from'),
    edgeList('Wanted under it', lock.after, 'to'));

  const places = {};
  columns.forEach((column, x) => column.forEach((member, y) => {
    places[`class${member.id}`] = { x: x * 390, y: (y - (column.length - 1) / 2) * 56 };
  }));
  drawGraph(frame, shown, edges, { name: 'preset', positions: places });
  drawn.$id(`class${lock.id}`).addClass('centre');
}

function showGraph(id) {
  shownLock = /^\d+$/.test(id) ? locks[id] : undefined;
  markCurrent(byId('class-list'), `#graph/${id}`);
  if (shownLock) {
    showNeighbours(shownLock);
  } else {
    showOverview();
  }
}
