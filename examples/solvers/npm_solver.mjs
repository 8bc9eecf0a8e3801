// Assignment solvers from npm. Copy this file to where you ran `npm install NAME`, and test one with:
// seriatim test --table --numbers double -- node npm_solver.mjs NAME
import { createInterface } from "node:readline";

const name = process.argv[2];
const library = await import(name);

/** For the libraries that only minimise. Their manuals take profits from their maximum. */
function costs({ rows, minimize }) {
  const most = Math.max(...rows.flat());
  return minimize ? rows : rows.map((row) => row.map((value) => most - value));
}

const edges = ({ rows }) =>
  rows.flatMap((row, agent) => row.map((value, item) => [agent, item, value])).filter((edge) => isFinite(edge[2]));
const pairsOf = (items) => [...items.entries()].filter(([, item]) => item !== null && item >= 0);
/** For the libraries that match as many as they can. */
const ifFull = ({ agents, items }, pairs) => (pairs.length < Math.min(agents, items) ? null : pairs);

// Each gives pairs of an agent and her item, or null if the library says that there is no full matching.
const solve = {
  "edmonds-blossom": (table) => {
    const graph = edges(table).map(([agent, item, value]) => [agent, table.agents + item, value]);
    const mates = library.default(graph, true).slice(0, table.agents);
    return ifFull(table, pairsOf(mates.map((mate) => mate - table.agents)));
  },
  "hungarian-on3": ({ rows, minimize }) => library.default(rows, !minimize).filter(([, item]) => item >= 0),
  "linear-sum-assignment": ({ rows, minimize }) =>
    pairsOf(library.linearSumAssignment(rows, { maximaze: !minimize }).rowAssignments),
  "min-cost-flow": (table) => {
    const graph = edges(table).map(([agent, item, weight]) => ({ left: `a${agent}`, right: `i${item}`, weight }));
    const found = library.minimumWeightBipartiteMatch(graph);
    return ifFull(table, found.map(({ left, right }) => [Number(left.slice(1)), Number(right.slice(1))]));
  },
  munkres: ({ rows, minimize }) => {
    const matrix = library.copyMatrix(rows);
    if (!minimize) library.negateMatrix(matrix);
    const pairs = library.munkres(matrix);
    return pairs.every(([agent, item]) => isFinite(rows[agent][item])) ? pairs : null; // the best total is infinite
  },
  "munkres-algorithm": (table) => {
    const assign = table.minimize ? library.minWeightAssign : library.maxWeightAssign;
    return ifFull(table, pairsOf(assign(table.rows).assignments));
  },
  "munkres-js": (table) => library.default(costs(table)),
}[name];

const parse = (text) => text && text.split("/").map(Number).reduce((above, below) => above / below);

for await (const line of createInterface({ input: process.stdin })) {
  const { type, agents, items, values, numbers, minimize = false } = JSON.parse(line);
  if (type === "end") break;
  const forbidden = minimize ? Infinity : -Infinity;
  const rows = (numbers ?? values.map((row) => row.map(parse))).map((row) => row.map((value) => value ?? forbidden));
  const pairs = solve({ agents, items, rows, minimize });
  const given = new Map(pairs);
  const result = pairs ? { matching: rows.map((_, agent) => given.get(agent) ?? null) } : { infeasible: true };
  console.log(JSON.stringify({ type: "result", ...result }));
}
