// A real hang: its threads, what each waits for, and who has that.

const THREADS_DRAWN = 16;

/** An arrow leads from a thread to what it waits for, and from there to each owner. */
function hangElements(finding) {
  const threads = finding.threads.slice(0, THREADS_DRAWN);
  const colour = finding.suppressed ? 'plain' : finding.severity;
  const nodes = new Map();
  const edges = new Map();
  const arrow = (source, target, label, index) =>
    edges.set(`${source}>${target}`, { data: { source, target, label, index }, classes: [colour] });
  threads.forEach((thread, index) => {
    const id = `thread${index}`;
    const name = thread.thread.length > 30 ? `${thread.thread.slice(0, 29)}\u2026` : thread.thread;
    nodes.set(id, { data: { ...labelled(id, [name]), index }, classes: ['plain', 'thread'] });
    if (!thread.target) return;
    const isLock = thread.wait.endsWith('lock');
    const target = `target${threads.findIndex((other) => other.target === thread.target)}`;
    const direct = thread.wait === 'join' || thread.wait === 'behind-writer';
    if (!direct) {
      nodes.set(target, { data: labelled(target, labelLines(thread.target)), classes: [colour, isLock ? 'lock' : 'wait'] });
      arrow(id, target, 'waits for', index);
    }
    for (const owner of thread.owners) {
      const at = threads.findIndex((other) => other.thread === owner.name);
      const label = direct ? (thread.wait === 'join' ? 'joins' : 'queued behind') : isLock ? 'held by' : 'needs';
      if (at >= 0) arrow(direct ? id : target, `thread${at}`, label, direct ? index : at);
    }
  });
  return { nodes: [...nodes.values()], edges: [...edges.values()] };
}

function stuckThreadView(thread) {
  const story = [...thread.holding.map((phrase) => phrase.text), thread.waiting, thread.inferred && `(inferred: ${thread.inferred})`];
  return el('details.edge', null,
    el('summary', null, el('span.ends', null, el('b', null, thread.thread),
      story.map((line) => line && el('div.code', null, line)))),
    stackView(thread));
}

function showHang(finding) {
  const elements = hangElements(finding);
  const count = elements.nodes.length;
  const rows = finding.threads.map(stuckThreadView);
  const frame = figure('Threads have square corners. Click one for its stack.', Math.min(cycleHeight(count), 1100));
  fill(byId('finding'),
    findingHead(finding),
    frame,
    el('div.card', null, rows),
    finding.queued && el('p', null, `${finding.queued}.`),
    findingDetails({ ...finding, sketch: [], held: [], evidence: [] }));
  draw(frame, elements, cycleLayout(count), (index) => reveal(rows[index]));
}
