// The learner's state at a step, beside the truth.
const MARKS = {known: 1, matched: 2, changed: 4, knownMatched: 8};  // as Mark in step.hpp
const marked = (bits, styles = Object.keys(MARKS)) => styles.filter((style) => bits & MARKS[style]);

function cell(text, styles, rank, remark = '') {
  const title = (rank ? `${text}, rank ${rank}` : text) + remark;
  return html('td', {class: ['clip', ...styles].join(' '), title}, text, rank ? html('small', {}, rank) : []);
}

// `cellAt(row, column)` makes the cells. With `margins`, utilities stand at the right and prices below.
function grid(id, caption, step, cellAt, margins) {
  const heading = (name, scope, dual, actor) => {
    const styles = ['clip', dual?.[1] ? 'tree' : '', actor ? 'actor' : ''].join(' ');
    return html('th', {class: styles, scope, title: pooled(name)}, quoted(pooled(name)));
  };
  const dualCell = ([value, inTree]) => cell(pooled(value), inTree ? ['dual', 'tree'] : ['dual']);
  const columns = pooled(step.columns);
  const head = html('tr', {}, html('th', {}),
                    columns.map((name, column) => heading(name, 'col', margins?.prices[column])),
                    margins ? html('th', {}, html('i', {}, 'utility')) : []);
  const body = pooled(step.rows).map((name, row) =>
    html('tr', {}, heading(name, 'row', margins?.utilities[row], name === step.agent),
         columns.map((_, column) => cellAt(row, column)), margins ? dualCell(margins.utilities[row]) : []));
  const footRow = (label, cells) => html('tr', {}, html('th', {}, html('i', {}, label)), cells);
  const seats = step.seats === undefined ? [] :
    footRow('seats', pooled(step.seats).map((count) => cell(grouped(count), ['dual'])));
  const foot = margins ? [footRow('price', margins.prices.map(dualCell)), seats] : [];
  return html('figure', {}, html('figcaption', {}, caption),
              html('div', {class: 'scroll'}, html('table', {id, class: 'grid'}, head, body, foot)));
}

function proxyAndTruth(step) {
  const [values, weights, marks, ranks, trueRanks] =
      [step.values, step.weights, step.marks, step.ranks, step.trueRanks].map(pooledTable);
  const proxyCell = (row, column) => {
    const accuracy = weights[row][column] === values[row][column] ? 'plain' : 'over';
    return cell(pooled(weights[row][column]), [accuracy, ...marked(marks[row][column])], ranks[row][column],
                `; in truth ${pooled(values[row][column])}, rank ${trueRanks[row][column]}`);
  };
  const trueCell = (row, column) =>
    cell(pooled(values[row][column]), ['plain', ...marked(marks[row][column], ['changed'])], trueRanks[row][column]);
  return [grid('proxy', 'The proxy w′ after this step', step, proxyCell),
          grid('truth', 'The truth w, hidden from the learner', step, trueCell)];
}

function market(step) {
  const [values, marks] = [step.values, step.marks].map(pooledTable);
  const table = grid('market', 'Cells seen, with utilities and prices', step,
                     (row, column) => cell(pooled(values[row][column]), marked(marks[row][column])),
                     {utilities: pooled(step.utilities), prices: pooled(step.prices)});
  const heights = pooled(step.priceProfile);
  const width = TOP / heights.length;
  const bars = heights.map((height, index) =>
    svg('rect', {class: 'lower', x: (index + 0.1) * width, y: TOP - height, width: 0.8 * width, height}));
  const caption = heights.length < run.items ? 'Prices: the highest in each run of items' : 'Prices, item by item';
  return [table, html('figure', {class: 'bars'}, html('figcaption', {}, caption),
                      withAxis(run.priceScale, svg('svg', stretched, bars)))];
}

// For a table too large to show: where the known cells lie, and which part is in view.
function map(step) {
  const counts = pooledTable(step.coverage);
  const most = Math.max(1, ...pooledTable(run.steps.at(-1).coverage).flat());
  const shade = (count) => 0.15 + 0.85 * count / most;
  const [height, width] = [TOP / counts.length, TOP / counts[0].length];
  const blocks = counts.map((line, row) => line.map((count, column) => count === 0 ? [] :
    svg('rect', {class: 'lower', x: column * width, y: row * height, width, height, opacity: shade(count)})));
  const [rows, columns] = [pooled(step.rows).length, pooled(step.columns).length];
  const frame = svg('rect', {
    class: 'window', x: step.left / run.items * TOP, y: step.top / run.agents * TOP,
    width: columns / run.items * TOP, height: rows / run.agents * TOP,
  });
  return html('figure', {class: 'map'}, html('figcaption', {}, 'Known cells, whole table'),
              svg('svg', {...stretched, 'shape-rendering': 'crispEdges'}, blocks, frame),
              html('p', {class: 'aside'}, 'The frame is the part in view.'));
}

function showTables(step) {
  const scrollers = () => [...document.querySelectorAll('#tables .scroll')];
  const offsets = scrollers().map((scroller) => scroller.scrollLeft);
  fill('tables', isPaper ? proxyAndTruth(step) : market(step), step.coverage === undefined ? [] : map(step));
  // A table that is wider than the page stays where it was, unless that hides the cell that changed.
  scrollers().forEach((scroller, index) => {
    scroller.scrollLeft = offsets[index] ?? 0;
    const changed = scroller.querySelector('.changed');
    if (!changed) return;
    const [box, names, target] =
        [scroller, scroller.querySelector('th'), changed].map((node) => node.getBoundingClientRect());
    if (target.left < names.right || target.right > box.right) {
      scroller.scrollLeft += target.left - (names.right + box.right - target.width) / 2;
    }
  });
}

function showLegend() {
  const entries = isPaper ? [
    ['known', 'known, in E*'], ['over', 'above the truth'], ['changed', 'changed at this step'],
    ['plain matched', 'the plan M′'], ['plain knownMatched', 'best known matching M*'],
  ] : [
    ['known', 'seen'], ['', 'true value, never seen'], ['known matched', 'held'], ['changed', 'this step’s cell'],
    ['plain tree', 'in the tree'],
  ];
  fill('legend', entries.map(([style, words]) => html('li', {}, html('span', {class: `swatch ${style}`}, '7'), words)),
       isPaper ? html('li', {}, 'small figure: rank') : []);
}
