// The head of the page: the result in the file's own names and units.
function showResult() {
  const text = (index) => result.pool[index];
  document.title = `${text(result.title)} – Seriatim`;
  fill('title', text(result.title));

  const figure = (label, value, remark = '') =>
    html('div', {}, html('dt', {}, label), html('dd', {}, value, ' ', html('small', {}, remark)));
  fill('figures',
       figure(result.minimize ? 'Least total cost' : 'Greatest welfare', text(result.welfare)),
       figure('Queries', grouped(result.queries), `of at most ${grouped(result.queryBound)}`),
       figure('Agents × items', `${grouped(result.agents)} × ${grouped(result.items)}`),
       figure('Learner', result.learner, isPaper ? 'Algorithm 1' : ''));

  const headings = ['Turn', 'Agent', 'Item', result.minimize ? 'Cost' : 'Value', 'Payment'];
  const row = (turn, index) =>
    html('tr', {}, html('td', {}, index + 1), turn.map((cell) => html('td', {}, quoted(text(cell)))));
  fill('turns',
       html('tr', {}, headings.slice(0, result.turns[0].length + 1).map((heading) => html('th', {}, heading))),
       result.turns.map(row));

  const leftOut = result.agents - result.turns.length;
  if (leftOut > 0) fill('left-out', `${grouped(leftOut)} more turns do not fit on this page; solve prints them all.`);
  fill('checks', result.checks.length > 0 ? `Checks passed: ${result.checks.join(', ')}.` : 'No checks ran.');
  if (run && result.reduction) fill('reduction', `Below, ${result.reduction}.`);
}
