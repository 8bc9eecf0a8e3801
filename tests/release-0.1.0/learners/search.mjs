// A learner in JavaScript: a search over sequences that skips those which cannot win.
// Test it with: seriatim test -- node search.mjs
import { createInterface } from "node:readline";

const lines = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
const receive = async () => JSON.parse((await lines.next()).value);
const send = (message) => console.log(JSON.stringify(message));

// Values are exact, and a Number would round them: keep each as [numerator, denominator] in BigInt.
const parse = (text) => [...text.split("/"), "1"].slice(0, 2).map(BigInt);
const add = ([a, b], [c, d]) => [a * d + c * b, b * d];
const above = ([a, b], [c, d]) => a * d > c * b;

async function learn(agents) {
  let best = null;
  async function extend(order, welfare, waiting) {
    const values = [];
    for (const agent of waiting) {
      send({ type: "query", agent, after: order });
      values.push(parse((await receive()).value));
    }
    // Nobody gains by waiting, so no way to go on can beat what all would get now.
    if (best && !above(values.reduce(add, welfare), best.welfare)) return;
    if (waiting.length === 0) best = { order, welfare };
    for (const [index, agent] of waiting.entries()) {
      await extend([...order, agent], add(welfare, values[index]), waiting.filter((other) => other !== agent));
    }
  }
  await extend([], [0n, 1n], [...Array(agents).keys()]);
  return best.order;
}

for (let message = await receive(); message.type === "instance"; message = await receive()) {
  send({ type: "result", sequence: await learn(message.agents) });
}
