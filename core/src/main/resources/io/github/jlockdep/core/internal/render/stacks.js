// Edges and their stacks.

const isWait = (lock) => report.classes[lock].origin === 'wait';
const modeSuffix = (mode) => (mode === 'write' ? '' : ' (read)');

function frameRow(id, ...tags) {
  const frame = report.frames[id];
  const whose = frame.path ? 'own' : frame.jdk ? 'jdk' : 'library';
  return el(`li.${whose}`, { title: frame.path },
    el('span', null, frame.method, el('span.place', null, frame.place)),
    tags.map((tag) => tag && el('span.tag', null, tag)));
}

/** With an edge, the stack shows which frame wants the one lock and which holds the other. */
function stackView(stack, edge) {
  const name = (lock) => shortName(report.classes[lock].name);
  const heldAt = report.frames[stack.heldAt];
  const holder = stack.frames.findLastIndex((id) => report.frames[id].method === heldAt?.method);
  const wants = edge && `${isWait(edge.to) ? 'waits for' : 'wants'} ${name(edge.to)}`;
  const held = edge ? name(edge.from) : 'the lock';
  const rows = stack.frames.map((id, i) => frameRow(id, i === 0 && wants, i === holder && `holds ${held}`));
  for (const { from, to, label } of [...stack.folds].reverse()) {
    const folded = rows.slice(from, to);
    const row = el('li.fold', null, button(label, () => row.replaceWith(...folded)));
    rows.splice(from, to - from, row);
  }
  return el('div.stack', null,
    el('p', null, 'Thread ', el('b', null, stack.thread), stack.test && [' in test ', el('b', null, stack.test)]),
    el('ol.frames', null, rows),
    heldAt && [el('p', null, `It took ${held} at`), el('ol.frames', null, frameRow(stack.heldAt))]);
}

/** A row that opens to the stacks of an edge, which are built only then. */
function edgeView(edge, marker) {
  const end = (lock, mode) =>
    el('span.code', { title: report.classes[lock].name }, shortName(report.classes[lock].name) + modeSuffix(mode));
  const stacks = el('div');
  const toggle = () => {
    if (stacks.hasChildNodes()) return;
    fill(stacks,
      edge.stacks.map((stack) => stackView(stack, edge)),
      edge.stacks.length === 0 && el('p.stack.muted', null, 'No stack was kept for this edge.'),
      el('p.stack.muted', null, lockLink(edge.from), ' \u2192 ', lockLink(edge.to)));
  };
  const facts = edge.stacks.length > 1 ? `${edge.type}, ${edge.stacks.length} stacks` : edge.type;
  return el('details.edge', { toggle },
    el('summary', null, marker,
      el('span.ends', null, end(edge.from, edge.heldMode), ' \u2192 ', end(edge.to, edge.wantedMode)),
      el('span.muted', { title: 'E: held exclusively, S: shared; N: wanted by a writer or a reader that queues, R: by one that does not' }, facts)),
    stacks);
}

function reveal(details) {
  details.open = true;
  details.querySelector('summary').focus({ preventScroll: true });
  // The stacks are built when the toggle event arrives.
  requestAnimationFrame(() => details.scrollIntoView({ block: 'nearest' }));
}
