// What happened at a step, in words.
function queryInWords([agent, earlier, named, item, value]) {
  const names = pooled(named).map((name, index) => [index > 0 ? ', ' : '', quoted(pooled(name))]);
  const unnamed = earlier > names.length ? `${grouped(earlier - names.length)} others and then ` : '';
  const when = earlier === 0 ? 'first' : ['after ', unnamed, names];
  const [who, what, worth] = [agent, item, value].map((index) => quoted(pooled(index)));
  return prose`Query: what does ${who} pick ${when}? Answer: ${what}, worth ${worth}.`;
}

// For each kind of step, its heading and its sentences.
const STORIES = {
  phases: ({queries}) => [
    'Phases 1 and 2: a first proxy',
    prose`Each agent names her favourite, whose value bounds her whole row. Then the agents pick in the order of the
          table, which puts a full matching among the known cells. That took ${grouped(queries)} queries; see below.`,
  ],
  C2: ({agent, item, amounts: [, before, after], played, asked}) => [
    'Case C2: a new cell becomes known',
    played,
    asked,
    prose`The cell of ${agent} and ${item} was unknown. Its weight was ${before} and is now known to be ${after}.`,
  ],
  C3: ({planned, amounts: [, before, after], played, asked}) => [
    'Case C3: an over-estimate is lowered',
    played,
    asked,
    prose`She passed over ${planned}, which the plan gave her, so it is worth no more than her pick. Its weight falls
          from ${before} to ${after}.`,
  ],
  C4: ({item, planned, played, asked}) => [
    'Case C4: two ranks are swapped',
    played,
    asked,
    prose`She prefers ${item} to ${planned}, which the plan gave her at the same weight. The two swap proxy ranks.`,
  ],
  C1: ({amounts: [welfare]}) => [
    'Case C1: the order is optimal',
    prose`Playing the order gave ${welfare}, which equals both the upper bound and the best known matching. No order
          can do better, whatever the unknown cells hold.`,
  ],

  opened: () => ['The market opens', prose`No cell has been seen, and every price is 0. All name their
                                           favourites, and then they enter one at a time.`],
  revealed: ({asked}) => ['A query shows a new cell', asked, prose`All that was still free is worth no more to her.`],
  asked: ({asked}) => [
    'A query shows a known cell',
    asked,
    prose`The value is not news, but she took this item over all that was still free.`,
  ],
  entered: ({agent, amounts: [utility]}) => [
    'An agent enters',
    prose`${agent} is the root of a new tree, and starts with utility ${utility}.`,
  ],
  raised: ({amounts: [amount]}) => [
    'Prices rise',
    prose`Nothing outside the tree is as good a buy for its agents. Its prices rise, and its utilities fall,
          by ${amount}, and so does the upper bound.`,
  ],
  grew: ({agent, item}) => [
    'The tree grows',
    prose`At these prices ${item} is a best buy for ${agent}. It joins the tree, together with all who hold it.`,
  ],
  matched: ({agent, item}) => [
    'One more agent holds an item',
    prose`The tree reached an item with room left. The matching shifts along that path, and ${agent} gets
          ${item}.`,
  ],
  closed: ({amounts: [welfare]}) => [
    'The matching is optimal',
    prose`Utilities and prices cover every cell, seen or not, and add up to the welfare, ${welfare}.`,
  ],
};

function showStory(step) {
  const text = (index) => index === undefined ? '' : quoted(pooled(index));
  const asked = step.asked.map(queryInWords);
  const [heading, ...sentences] = STORIES[step.kind]({
    agent: text(step.agent), item: text(step.item), planned: text(step.planned), amounts: step.amounts.map(text),
    queries: step.queries, asked,
    played: prose`The plan promised ${text(step.bounds[0][0])}. Playing its order gave ${text(step.amounts[0])}.`,
  });
  fill('story', html('h2', {}, heading), sentences);
  const opening = asked.length < step.queries ? `The first ${asked.length} queries` : 'The queries';
  fill('queries', step.kind === 'phases' ? [html('h2', {}, `${opening} of phases 1 and 2`), asked] : []);
}
