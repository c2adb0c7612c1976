// Draws a part of the lock graph. A canvas is closed to keyboards and screen readers, so each view
// also lists what it draws.

const LABEL_FONT = 'ui-monospace, SFMono-Regular, Menlo, Consolas, monospace';
const LABEL_LINE = 34;
const LARGEST_FIT = 1;

let drawn = null;

/** Up to three lines, broken after a dot or before an at sign where there is one. */
function labelLines(name) {
  const lines = [''];
  for (const part of shortName(name).split(/(?<=\.)|(?=[@ ])/)) {
    for (const piece of part.match(new RegExp(`.{1,${LABEL_LINE}}`, 'gu')) ?? []) {
      if (lines.at(-1).length + piece.length > LABEL_LINE) lines.push('');
      lines[lines.length - 1] += piece;
    }
  }
  return lines.length > 3 ? [lines[0], '\u2026', lines.at(-1)] : lines;
}

function labelLine(name) {
  const text = shortName(name);
  return [text.length > 56 ? `${text.slice(0, 28)}\u2026${text.slice(-27)}` : text];
}

function labelled(id, lines) {
  const width = Math.max(...lines.map((line) => line.length)) * 7.3 + 24;
  return { id, label: lines.join('\n'), width, height: lines.length * 15 + 12 };
}

function nodeOf(id, lock, severity, linesOf = labelLines) {
  return {
    data: { ...labelled(id, linesOf(report.classes[lock].name)), lock },
    classes: [severity ?? 'plain', report.classes[lock].origin === 'wait' ? 'wait' : 'lock'],
  };
}

function drawingStyle() {
  const theme = getComputedStyle(document.documentElement);
  const colour = (name) => theme.getPropertyValue(`--${name}`).trim();
  const line = (name) => ({ 'line-color': colour(name), 'target-arrow-color': colour(name) });
  const text = { color: colour('text'), 'font-family': LABEL_FONT, 'font-size': 12 };
  const rules = {
    node: {
      ...text, label: 'data(label)', width: 'data(width)', height: 'data(height)',
      shape: 'round-rectangle', 'text-valign': 'center', 'text-wrap': 'wrap', 'line-height': 1.25,
      'background-color': colour('panel'), 'border-color': colour('edge'), 'border-width': 1,
    },
    'node.wait': { 'border-style': 'dashed' },
    'node.thread': { shape: 'rectangle', 'border-width': 2, 'font-weight': 'bold' },
    edge: {
      ...text, ...line('edge'), width: 1.3, 'curve-style': 'bezier', 'target-arrow-shape': 'triangle',
      'control-point-step-size': 36, 'loop-direction': '0deg', 'loop-sweep': '50deg',
    },
    'edge[label]': {
      label: 'data(label)', 'text-events': 'yes', 'text-background-color': colour('panel'),
      'text-background-opacity': 1, 'text-background-padding': 4, 'control-point-step-size': 96,
      'text-background-shape': 'round-rectangle', 'text-border-width': 1, 'text-border-opacity': 1,
      'text-border-color': colour('border'),
    },
    'edge[tail]': { 'source-endpoint': 'data(tail)', 'target-endpoint': 'data(head)' },
    'edge[bulge]': {
      'curve-style': 'unbundled-bezier', 'edge-distances': 'endpoints', 'arrow-scale': 0.8, width: 1,
      'control-point-distances': 'data(bulge)', 'control-point-weights': [0, 1],
    },
    '.faded': { opacity: 0.15 },
    'edge:loop': { 'control-point-step-size': 64 },
    'node.centre': { 'border-width': 3, 'border-color': colour('text'), 'font-weight': 'bold' },
  };
  for (const severity of SEVERITIES) {
    rules[`node.${severity}`] = { 'border-color': colour(severity), 'background-color': colour(`${severity}-soft`) };
    rules[`edge.${severity}`] = { ...line(severity), width: severity === 'note' ? 1.3 : 2.2, 'z-index': 3 - SEVERITIES.indexOf(severity) };
  }
  rules['edge.open'] = { width: 4 };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}

function fitDrawing() {
  drawn.fit(20);
  if (drawn.zoom() > LARGEST_FIT) {
    drawn.zoom(LARGEST_FIT);
    drawn.center();
  }
}

function zoomDrawing(factor) {
  const renderedPosition = { x: drawn.width() / 2, y: drawn.height() / 2 };
  drawn.zoom({ level: drawn.zoom() * factor, renderedPosition });
}

/** The frame of a drawing. It must be in the page before draw() is called. */
function figure(caption, height) {
  const canvas = el('div.canvas', { role: 'img', 'aria-label': caption });
  canvas.style.height = `${height}px`;
  const tools = el('div.tools', null,
    el('button', { type: 'button', 'aria-label': 'Zoom in', click: () => zoomDrawing(1.4) }, '+'),
    el('button', { type: 'button', 'aria-label': 'Zoom out', click: () => zoomDrawing(1 / 1.4) }, '\u2212'),
    button('Fit', fitDrawing));
  return el('figure.card', null, canvas, el('figcaption', null, el('span', null, caption), tools));
}

function eraseDrawing() {
  drawn?.destroy();
  drawn = null;
}

/** A click on a node leads to its class, and one on an edge to onEdge. */
function draw(frame, elements, layout, onEdge) {
  const container = frame.querySelector('.canvas');
  eraseDrawing();
  drawn = cytoscape({
    container, elements, style: drawingStyle(), layout: { name: 'preset' },
    // The wheel scrolls the page.
    userZoomingEnabled: false, autounselectify: true, boxSelectionEnabled: false,
    minZoom: 0.05, maxZoom: 3, pixelRatio: Math.max(2, devicePixelRatio),
  });
  drawn.layout({ ...layout, fit: false, animate: false }).run();
  fitDrawing();
  // The event is delayed, and may come after the drawing is gone.
  drawn.on('resize', (event) => event.cy === drawn && fitDrawing());
  drawn.on('tap', 'node[lock]', (event) => (location.hash = `#graph/${event.target.data('lock')}`));
  drawn.on('tap', '[index]', (event) => onEdge(event.target.data('index')));
  drawn.on('mouseover', '*', (event) => {
    frame.classList.add('pointing');
    frame.title = report.classes[event.target.data('lock')]?.name ?? 'Show the stack';
  });
  drawn.on('mouseout', '*', () => {
    frame.classList.remove('pointing');
    frame.title = '';
  });
}
