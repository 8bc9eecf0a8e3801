// The plots over the whole run. Each has a cursor and readings that follow the step in view.
const BOUNDS = isPaper ? [['upper', 'upper bound w′(M′)'], ['lower', 'known matching w′(M*)']]
                       : [['upper', 'upper bound']];
const MEASURES = isPaper ? ['unknown cells', 'over-estimate Σ(w′ − w)', 'rank inversions']
                         : ['agents with an item', 'cells seen', 'sum of prices'];

const across = (step) => step.number / lastNumber * TOP;
const stretched = {viewBox: `0 0 ${TOP} ${TOP}`, preserveAspectRatio: 'none', 'aria-hidden': 'true'};

function withAxis([low, high], drawing) {
  const labels = (low === high ? ['', pooled(low)] : [pooled(high), pooled(low)]).map((text) => clipped('span', text));
  return html('div', {class: 'plot'}, html('div', {class: 'axis'}, labels), html('div', {class: 'canvas'}, drawing));
}

// Each of `series` has a style, a label, and `at`, which gives a step's [text, height].
function linePlot(scale, series, onSeek) {
  const line = ({style, at}) => {
    const corners = run.steps.flatMap((step, index) =>
      [run.steps[index - 1] ?? step, step].map((level) => `${across(step)},${TOP - at(level)[1]}`));
    return svg('polyline', {class: style, points: corners.join(' ')});
  };
  const cursor = svg('line', {class: 'cursor', y1: 0, y2: TOP});
  const drawing = svg('svg', stretched, series.map(line), cursor);
  for (const type of ['pointerdown', 'pointermove']) {
    drawing.addEventListener(type, (event) => {
      const box = drawing.getBoundingClientRect();
      if (event.buttons === 1) onSeek((event.clientX - box.left) / box.width * lastNumber);
    });
  }

  const keys = html('div', {class: 'keys'});
  const follow = (step) => {
    furnish(cursor, {x1: across(step), x2: across(step)}, []);
    keys.replaceChildren(...series.map(({style, label, at}) =>
      html('span', {class: style}, clipped('span', label), clipped('b', pooled(at(step)[0])))));
  };
  return {nodes: [keys, withAxis(scale, drawing)], follow};
}

// Draws the plots, and returns the function that moves them to a step.
function showPlots(onSeek) {
  const bounds = linePlot(run.boundScale, [
    ...BOUNDS.map(([style, label], index) => ({style, label, at: (step) => step.bounds[index]})),
    {style: 'optimum', label: 'optimum', at: () => run.optimum},
  ], onSeek);
  const measures = MEASURES.map((label, index) =>
    linePlot(run.measureScales[index], [{style: 'measure', label, at: (step) => step.measures[index]}], onSeek));

  const figure = (caption, plots, remark = []) =>
    html('figure', {}, html('figcaption', {}, caption), plots.map((plot) => plot.nodes),
         html('div', {class: 'axis'}, html('span', {}, '0'), html('span', {}, `step ${grouped(lastNumber)}`)),
         html('p', {class: 'aside'}, remark));
  const remark = isPaper ? [] : 'The bound adds up utilities, prices, and the best values of agents yet to enter.';
  fill('plots', figure('The upper bound closes on the optimum', [bounds], remark),
       figure(isPaper ? 'The potential falls, in lexicographic order' : 'The market fills', measures));
  return (step) => [bounds, ...measures].forEach((plot) => plot.follow(step));
}
