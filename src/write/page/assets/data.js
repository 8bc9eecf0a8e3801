// The run, as steps_json.cpp and result_json.cpp wrote it. Values are strings, and stay strings.
const {result, run} = JSON.parse(document.getElementById('data').textContent);
const isPaper = result.learner === 'paper';
const lastNumber = run?.steps.at(-1).number;  // the direct solver has no steps

// Heights in a plot go from 0 to this.
const TOP = 10000;

const pooled = (index) => run.pool[index];
const pooledTable = (index) => pooled(index).map(pooled);
const grouped = (count) => BigInt(count).toLocaleString('en');
