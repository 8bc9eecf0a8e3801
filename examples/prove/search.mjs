// A search over sequences that skips those which cannot win. Prove it with: seriatim prove -- node search.mjs
import { Value, query, serve } from "./symbolic.mjs";

/** The best way to go on from `order`, or `best` if none beats it. */
function search(order, welfare, waiting, best) {
  const values = waiting.map((agent) => query(agent, order).value);
  // Nobody gains by waiting, so this is the most that any way to go on can give.
  const bound = values.reduce((sum, value) => sum.plus(value), welfare);
  if (best && !bound.above(best.welfare)) return best;
  if (waiting.length === 0) return { order, welfare };
  const next = (found, agent, place) =>
    search([...order, agent], welfare.plus(values[place]), waiting.filter((other) => other !== agent), found);
  return waiting.reduce(next, best);
}

serve((agents) => search([], Value.of(0), [...Array(agents).keys()], null).order);
