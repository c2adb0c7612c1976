// The findings: a list with own code first and then by severity, and one finding in full.

const GROUPS = [...SEVERITIES, 'suppressed'];
const GROUP_TITLES = { error: 'Errors', warning: 'Warnings', note: 'Notes', suppressed: 'Suppressed' };
const groupOf = (finding) => (finding.suppressed ? 'suppressed' : finding.severity);

const findings = report.entries
  .flatMap((entry) => entry.findings.map((finding) => Object.assign(finding, { entry })))
  .sort((one, other) => other.own - one.own || GROUPS.indexOf(groupOf(one)) - GROUPS.indexOf(groupOf(other)));
const inGroup = (group) => findings.filter((finding) => groupOf(finding) === group);
const hrefOf = (finding) => `#findings/${encodeURIComponent(finding.id)}`;
const shownGroups = new Set(['error', 'warning']);

let shownFinding;

function searchText(finding) {
  const stacks = [...finding.edges.flatMap((edge) => edge.stacks), ...finding.evidence, ...(finding.threads ?? [])];
  return [
    finding.id, finding.kind, finding.title, finding.summary, finding.whose,
    finding.locks.map((lock) => report.classes[lock].name),
    stacks.map((stack) => [stack.thread, stack.test, stack.frames.map((id) => report.frames[id].method + report.frames[id].place)]),
  ].flat(Infinity).join('\n').toLowerCase();
}

function findingRow(finding) {
  const names = finding.locks.map((lock) => shortName(report.classes[lock].name));
  return el(`a.row.${groupOf(finding)}`, { href: hrefOf(finding), 'aria-current': finding === shownFinding },
    el('span.title', null, finding.title),
    names.slice(0, 3).map((name) => el('span.code.muted', null, name)),
    names.length > 3 && el('span.muted', null, `and ${names.length - 3} more`),
    finding.whose && el('span.muted', null, finding.whose));
}

function listFindings() {
  const matches = matcher(byId('finding-search'));
  const scopes = byId('only-own').checked ? [true] : [true, false];
  const groups = scopes.flatMap((own) => GROUPS.filter((group) => shownGroups.has(group)).map((group) => {
    const found = inGroup(group).filter((finding) => finding.own === own && matches((finding.text ??= searchText(finding))));
    return found.length > 0 && [el('h2', null, GROUP_TITLES[group] + (own ? '' : ' inside libraries')), paged(found, findingRow)];
  }));
  fill(byId('finding-list'), groups.some(Boolean) ? groups : el('p.empty', null, 'No finding matches.'));
  for (const chip of byId('severities').children) {
    chip.setAttribute('aria-pressed', shownGroups.has(chip.value));
  }
}

function setUpFindings() {
  fill(byId('severities'), GROUPS.map((group) => {
    const click = () => {
      if (!shownGroups.delete(group)) shownGroups.add(group);
      listFindings();
    };
    const count = inGroup(group).length;
    const label = group === 'suppressed' ? `${number(count)} suppressed` : counted(count, group);
    return el(`button.chip.${group}`, { type: 'button', value: group, click }, label);
  }));
  byId('finding-search').addEventListener('input', listFindings);
  byId('scope').hidden = findings.every((finding) => finding.own);
  byId('only-own').addEventListener('change', listFindings);
  listFindings();
}

/** Each edge of a cycle starts at a node of its own, so a ring of objects of one class is a ring. */
function cycleElements(finding) {
  const { edges } = finding;
  const colour = finding.suppressed ? 'plain' : finding.severity;
  const joined = edges.every((edge, i) => i === 0 || edges[i - 1].to === edge.from);
  const closed = joined && edges.at(-1).to === edges[0].from;
  const nodes = new Map();
  const node = (place, lock) => {
    const id = joined ? `at${closed ? place % edges.length : place}` : `class${lock}`;
    nodes.set(id, nodeOf(id, lock, colour));
    return id;
  };
  const arrows = edges.map((edge, index) => {
    const thread = edge.stacks[0]?.thread ?? '';
    const label = `${index + 1}  ${thread.length > 22 ? `${thread.slice(0, 21)}\u2026` : thread}`.trim();
    const data = { id: `edge${index}`, index, label, source: node(index, edge.from), target: node(index + 1, edge.to) };
    return { data, classes: [colour] };
  });
  return { nodes: [...nodes.values()], edges: arrows };
}

const LARGEST_RING = 4;
const CYCLE_ROW = 104;
const cycleHeight = (count) => (count <= 2 ? 170 : count <= LARGEST_RING ? 300 : Math.ceil(count / 2) * CYCLE_ROW);

/** Labels are wide, so a ring is too, and a long cycle runs down one column and up another. */
function cycleLayout(count) {
  if (count <= LARGEST_RING) {
    const transform = (node, { x, y }) => ({ x: x * 1.8, y: y * 0.7 });
    return { name: 'circle', radius: 150, startAngle: count % 2 ? -Math.PI / 2 : Math.PI, avoidOverlap: false, transform };
  }
  const rows = Math.ceil(count / 2);
  const position = (node) => {
    const place = node.cy().nodes().indexOf(node);
    return place < rows ? { row: place, col: 0 } : { row: 2 * rows - 1 - place, col: 1 };
  };
  return { name: 'grid', rows, cols: 2, position, boundingBox: { x1: 0, y1: 0, w: 1000, h: cycleHeight(count) } };
}

function sketchView(moves) {
  const threads = Math.max(...moves.map((move) => move.column)) + 1;
  if (threads > 4) {
    return table(['Thread', 'Step'], moves.map((move) => [`${move.column + 1}`, el('span.code', null, shortName(move.action))]));
  }
  const columns = [...Array(threads).keys()];
  return table(
    columns.map((column) => `Thread ${column + 1}`),
    moves.map((move) => columns.map((column) => column === move.column && el('span.code', null, shortName(move.action)))));
}

function findingLinks(others) {
  return el('div.card', null, paged(others, (other) =>
    el('a.line', { href: hrefOf(other) }, badge(groupOf(other)), other.summary), 20));
}

function findingDetails(finding) {
  const { evidence, sketch, held, related, tests } = finding;
  const others = finding.entry.findings.filter((other) => other.id !== finding.id);
  const rule = `suppress id:${finding.id}`;
  return [
    evidence.map((item) => section(item.label, el('div.card', null, stackView(item)))),
    sketch.length > 0 && section('A schedule that hangs', sketchView(sketch)),
    held.length > 0 && section('Locks held by the reporting thread', table(['Lock', 'Mode', 'Taken at'],
      held.map((lock) => [lockLink(lock.lock), lock.mode, el('span.code', null, lock.at)]))),
    tests.length > 0 && section('Tests', el('ul.code', null, tests.map((test) => el('li', null, test.name)))),
    related.length > 0 && section('Cycles with the same cause',
      el('ul', null, related.map((cycle) => el('li', null, `${cycle.summary} (id ${cycle.id})`)))),
    others.length > 0 && section('Among the same locks', findingLinks(others)),
    section('What to do', el('p', null, finding.remedy),
      el('p.actions', null, finding.suppressed ? 'A rule already accepts it.' : 'To accept it, add to the rules file:',
        el('code', null, rule), copyButton('Copy rule', rule), copyButton('Copy finding as text', finding.splat))),
  ];
}

function findingHead(finding) {
  return [
    el('p.actions', null, badge(finding.severity), finding.suppressed && badge('suppressed'), el('span.code.muted', null, `${finding.kind} \u00b7 ${finding.id}`)),
    el('h2', null, finding.title),
    el('p.summary', null, finding.hang && 'This has happened. ', finding.summary),
    el(`p.why.${groupOf(finding)}`, null, el('b', null, `Why ${finding.severity}: `), `${finding.reason}.`),
    finding.unconfirmed && el('p.why', null, finding.unconfirmed),
    finding.whose && el('p.whose', null, el('b', null, 'Not in own code: '), `it lies ${finding.whose}.`),
  ];
}

function showNoFinding(id) {
  const lighter = findings.length > 0 && ' Notes and suppressed findings can be switched on above the list.';
  fill(byId('finding'), el('div.empty', null, id
    ? el('h2', null, 'This report has no such finding')
    : [el('h2', null, 'No errors or warnings'),
      el('p', null, `${counted(report.edges.length, 'dependency', 'dependencies')} from ${counted(report.runs.length, 'JVM')}.`, lighter),
      report.notices.length > 0 && el('a', { href: '#runs' }, `Read the ${counted(report.notices.length, 'notice')} on what went unchecked`)]));
}

function showFinding(id) {
  const finding = findings.find((candidate) =>
    id ? hrefOf(candidate) === `#findings/${id}` : !candidate.suppressed && candidate.severity !== 'note');
  shownFinding = finding;
  if (finding && !shownGroups.has(groupOf(finding))) {
    shownGroups.add(groupOf(finding));
    listFindings();
  }
  markCurrent(byId('finding-list'), finding && hrefOf(finding));
  if (!finding) return showNoFinding(id);

  if (finding.hang) return showHang(finding);

  const count = finding.edges.length;
  const rows = finding.edges.map((edge, i) => edgeView(edge, el(`span.step.${groupOf(finding)}`, null, `${i + 1}`)));
  const frame = count > 0 && figure('An arrow leads from a held lock to a wanted one. Click it for its stacks.', Math.min(cycleHeight(count), 1100));
  fill(byId('finding'),
    findingHead(finding),
    frame ? [frame, el('div.card', null, rows)] : el('ul', null, finding.locks.map((lock) => el('li', null, lockLink(lock)))),
    findingDetails(finding));
  if (!frame) return;
  const elements = cycleElements(finding);
  draw(frame, elements, cycleLayout(elements.nodes.length), (index) => reveal(rows[index]));
  rows.forEach((row, index) =>
    row.addEventListener('toggle', () => drawn?.$id(`edge${index}`).toggleClass('open', row.open)));
}
