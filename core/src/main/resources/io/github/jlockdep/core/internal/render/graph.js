// The lock graph. Thousands of classes drawn at once tell nothing, so a drawing holds either the
// most telling classes or one class with its neighbours, and the search reaches all the rest.

const MOST_IN_OVERVIEW = 20;
const MOST_NEIGHBOURS = 10;
const OVERVIEW_ROW = 33;
const LEFT_SIDE = '-50% 0%';
const RIGHT_SIDE = '50% 0%';

const locks = report.classes.map((lock, id) =>
  Object.assign(lock, { id, before: [], after: [], text: `${lock.name}\n${lock.type}`.toLowerCase() }));
for (const edge of report.edges) {
  locks[edge.from].after.push(edge);
  if (edge.to !== edge.from) locks[edge.to].before.push(edge);
}

const gravity = (item) => ['warning', 'error'].indexOf(item.severity) + 1;
const degree = (lock) => lock.before.length + lock.after.length;
// A catch-all class of unrelated locks is busy, but says little.
const mostTellingFirst = (one, other) =>
  gravity(other) - gravity(one) || one.catchAll - other.catchAll || degree(other) - degree(one) || one.id - other.id;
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

/**
 * Draws the nodes and edges, and shows the stack of the edge that is clicked below the drawing.
 * The function route gives the look of an edge, such as the sides at which it meets its nodes.
 */
function drawGraph(frame, nodes, edges, layout, route) {
  const clicked = el('div.card', { id: 'clicked-edge' });
  frame.after(clicked);
  const arrows = edges.map((edge, index) => ({
    data: { id: `edge${index}`, index, source: `class${edge.from}`, target: `class${edge.to}`, ...route(edge) },
    classes: [edge.severity ?? 'plain'],
  }));
  draw(frame, { nodes, edges: arrows }, layout, (index) => {
    drawn.edges().removeClass('open').$id(`edge${index}`).addClass('open');
    reveal(fill(clicked, edgeView(edges[index])).firstChild);
  });
  drawn.on('mouseover', 'node', (event) => drawn.elements().not(event.target.closedNeighborhood()).addClass('faded'));
  drawn.on('mouseout', 'node', () => drawn.elements().removeClass('faded'));
}

/** Nodes of one width, to stand below each other. */
function columnOf(members, linesOf) {
  const nodes = members.map((lock) => nodeOf(`class${lock.id}`, lock.id, lock.severity, linesOf));
  const width = Math.max(...nodes.map((node) => node.data.width));
  nodes.forEach((node) => (node.data.width = width));
  return nodes;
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

/** A class that reaches more of the others comes first, so only an edge of a cycle can lead back. */
function outermostFirst(chosen, edges) {
  const weights = new Map([...chosen].map((lock) => {
    const reached = new Set([lock.id]);
    for (const id of reached) {
      edges.filter((edge) => edge.from === id).forEach((edge) => reached.add(edge.to));
    }
    const outward = edges.reduce((sum, edge) => sum + (edge.from === lock.id) - (edge.to === lock.id), 0);
    return [lock, reached.size + outward / (2 * edges.length + 1)];
  }));
  return [...chosen].sort((one, other) => weights.get(other) - weights.get(one));
}

/** Lock graphs are nearly transitive, and too dense for a layout by forces; a column of arcs stays legible. */
function showOverview() {
  const chosen = overviewLocks();
  const edges = [...chosen].flatMap((lock) => lock.after).filter((edge) => edge.to !== edge.from && chosen.has(locks[edge.to]));
  const order = outermostFirst(chosen, edges);
  const frame = chosen.size > 0 && figure(
    `${number(chosen.size)} of ${counted(locks.length, 'class', 'classes')}: those with findings, then the busiest. Click one for its neighbours.`,
    chosen.size * OVERVIEW_ROW + 40);
  fill(byId('lock-class'),
    el('h2', null, 'Lock graph'),
    el('p.summary', null, 'Outer locks stand above inner ones. Arrows on the right follow that order; those on the left go against it.'),
    frame || el('p.empty', null, 'No two of the listed classes were held together.'));
  if (!frame) return;
  const rowOf = (id) => order.indexOf(locks[id]);
  const layout = { name: 'preset', positions: (node) => ({ x: 0, y: rowOf(node.data('lock')) * OVERVIEW_ROW }) };
  drawGraph(frame, columnOf(order, labelLine), edges, layout, (edge) => {
    const rows = rowOf(edge.to) - rowOf(edge.from);
    const side = rows > 0 ? RIGHT_SIDE : LEFT_SIDE;
    const bulge = -(18 + Math.abs(rows) * 9);
    return { tail: side, head: side, bulge: [bulge, bulge] };
  });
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
  const rowHeight = Math.max(...shown.map((member) => labelLines(member.name).length)) * 15 + 22;
  const frame = figure(`Held before it on the left, wanted under it on the right.${part}`, Math.max(2, left.length, right.length) * rowHeight * 0.9 + 60);
  fill(byId('lock-class'),
    el('p.actions', null, el('a', { href: '#graph' }, 'Lock graph'), lock.severity && badge(lock.severity)),
    el('h2.code', null, lock.name),
    el('p.summary', null, [lock.type, `named by: ${lock.origin}`, lock.usage, lock.jdk && 'private to the JDK'].filter(Boolean).join(' \u00b7 ')),
    frame,
    own.length > 0 && section('Findings', findingLinks(own)),
    edgeList('Held before it', lock.before, 'from'),
    edgeList('Wanted under it', lock.after, 'to'));

  const nodes = columns.flatMap((column, x) => columnOf(column).map((node, y) =>
    ({ ...node, position: { x: x * 370, y: (y - (column.length - 1) / 2) * rowHeight } })));
  const side = (id) => (id === lock.id ? 'outside-to-node' : left.includes(locks[id]) ? RIGHT_SIDE : LEFT_SIDE);
  drawGraph(frame, nodes, edges, { name: 'preset' }, (edge) => ({ tail: side(edge.from), head: side(edge.to) }));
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
