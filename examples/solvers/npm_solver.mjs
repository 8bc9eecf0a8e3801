// Three assignment solvers from npm. After `npm install NAME`, test one with:
// seriatim test --table --numbers double -- node npm_solver.mjs NAME
import { createInterface } from "node:readline";

const name = process.argv[2];
const library = await import(name);

const costs = (values) => {
  const most = Math.max(...values.flat());
  return values.map((row) => row.map((value) => most - value));
};
const items = (pairs) => pairs.sort(([one], [other]) => one - other).map(([, item]) => item);
const solve = {
  munkres: (values) => items(library.munkres(costs(values))),
  "munkres-js": (values) => items(library.default(costs(values))),
  "linear-sum-assignment": (values) => [...library.linearSumAssignment(values, { maximaze: true }).rowAssignments],
}[name];

// With --numbers double both parts of a fraction are exact, and so is their quotient.
const parse = (text) => text.split("/").map(Number).reduce((above, below) => above / below);

for await (const line of createInterface({ input: process.stdin })) {
  const message = JSON.parse(line);
  if (message.type === "end") break;
  console.log(JSON.stringify({ type: "result", matching: solve(message.values.map((row) => row.map(parse))) }));
}
