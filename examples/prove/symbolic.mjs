// The wire protocol for a learner in JavaScript, for both `seriatim test` and `seriatim prove`. Copy it next to yours.
// All calls are synchronous, so that values can be compared inside sort().
import { readSync, writeSync } from "node:fs";

/** Node may be given pipes that do not block. */
function patiently(transfer) {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (error.code !== "EAGAIN") throw error;
    }
  }
}

function send(message) {
  let rest = Buffer.from(JSON.stringify(message) + "\n");
  while (rest.length > 0) rest = rest.subarray(patiently(() => writeSync(1, rest)));
}

const room = Buffer.alloc(65536);
let pending = "";

function receive() {
  while (!pending.includes("\n")) {
    const count = patiently(() => readSync(0, room));
    if (count === 0) return { type: "end" };
    pending += room.toString("latin1", 0, count);
  }
  const line = pending.slice(0, pending.indexOf("\n") + 1);
  pending = pending.slice(line.length);
  return JSON.parse(line);
}

/** Tells the prover first, so that catching the exception does not hide it. */
function refuse(operation) {
  send({ type: "unfollowable", operation });
  throw new TypeError(`a proof cannot follow ${operation}`);
}

const gcd = (a, b) => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));

/** A Number is a whole one over a power of two. */
function exactly(number) {
  let bottom = 1n;
  for (; !Number.isInteger(number); number *= 2) bottom *= 2n;
  return [BigInt(number), bottom];
}

/** An exact number, an infinity or, in a proof, a linear term. It never changes. */
export class Value {
  // Over one positive denominator: the constant, then in a proof the coefficient of each unknown.
  #tops;
  #bottom;
  // 1 or -1 for an infinity, and else 0.
  #infinity = 0;

  /** Use Value.of(). */
  constructor(tops, bottom) {
    if (bottom === 0n) throw new RangeError("division by zero");
    const common = bottom === 1n ? 1n : tops.reduce(gcd, bottom) * (bottom < 0n ? -1n : 1n);
    this.#tops = tops.map((top) => top / common);
    this.#bottom = bottom / common;
  }

  /** From a Value, a Number at its true value, a BigInt, or text such as "7/2". */
  static of(number) {
    if (number instanceof Value) return number;
    if (Number.isNaN(number)) throw new RangeError("NaN is no value");
    if (number === Infinity || number === -Infinity) {
      const endless = new Value([0n], 1n);
      endless.#infinity = Math.sign(number);
      return endless;
    }
    const [top, bottom = 1n] = typeof number === "number" ? exactly(number) : `${number}`.split("/");
    return new Value([BigInt(top)], BigInt(bottom));
  }

  plus(number) {
    const other = Value.of(number);
    if (this.#infinity || other.#infinity) return Value.of(this.#roughly() + other.#roughly());
    const length = Math.max(this.#tops.length, other.#tops.length);
    const sum = (_, place) => (this.#tops[place] ?? 0n) * other.#bottom + (other.#tops[place] ?? 0n) * this.#bottom;
    return new Value(Array.from({ length }, sum), this.#bottom * other.#bottom);
  }

  minus(number) {
    return this.plus(Value.of(number).times(-1));
  }

  times(number) {
    const other = Value.of(number);
    const [term, factor] = other.#known() ? [this, other] : [other, this];
    if (!factor.#known()) refuse("a product of two unknowns; compare sums of values, scaled by constants");
    if (term.#infinity || factor.#infinity) {
      return Value.of((term.#roughly() || term.compare(0)) * (factor.#roughly() || factor.compare(0)));
    }
    return new Value(term.#tops.map((top) => top * factor.#tops[0]), term.#bottom * factor.#bottom);
  }

  over(number) {
    const other = Value.of(number);
    if (!other.#known()) refuse("a division by an unknown");
    if (other.#infinity) return this.times(0);
    return this.times(new Value([other.#bottom], other.#tops[0]));
  }

  above(number) {
    const other = Value.of(number);
    return this.#infinity || other.#infinity ? this.#infinity > other.#infinity : this.minus(other).#is(">");
  }

  below(number) {
    return Value.of(number).above(this);
  }

  equals(number) {
    const other = Value.of(number);
    return this.#infinity || other.#infinity ? this.#infinity === other.#infinity : this.minus(other).#is("==");
  }

  /** -1, 0 or 1, for sort(). */
  compare(number) {
    return this.below(number) ? -1 : Number(this.above(number));
  }

  toString() {
    if (!this.#known()) refuse("a value as text; compare the values themselves, and show one with console.error(value)");
    if (this.#infinity) return `${this.#roughly()}`;
    return this.#bottom === 1n ? `${this.#tops[0]}` : `${this.#tops[0]}/${this.#bottom}`;
  }

  toJSON() {
    return this.toString();
  }

  /** Else a + b would join two texts, and a < b would compare them. */
  valueOf() {
    if (!this.#known()) refuse("an operator such as + or < on a value; write a.plus(b) or a.below(b)");
    throw new TypeError("use the methods of a Value, not operators");
  }

  /** As a result has it among its payments. */
  spelled() {
    const [constant, ...coefficients] = this.#tops.map((top) => `${top}/${this.#bottom}`);
    return this.#known() ? `${this}` : { terms: { ...coefficients }, constant };
  }

  /** Beside an infinity, every other value acts as 0 does. */
  #roughly() {
    return this.#infinity && this.#infinity * Infinity;
  }

  #known() {
    return this.#tops.every((top, place) => place === 0 || top === 0n);
  }

  #is(op) {
    const [constant, ...coefficients] = this.#tops;
    if (this.#known()) return op === ">" ? constant > 0n : constant === 0n;
    const terms = Object.fromEntries(coefficients.flatMap((top, unknown) => (top ? [[unknown, `${top}`]] : [])));
    send({ type: "compare", terms, constant: `${constant}`, op });
    return receive().holds;
  }
}

const unknownValue = (number) => new Value([...Array(number + 1).fill(0n), 1n], 1n);

/** The item that `agent` takes once those in `after` have picked, and its value to her. */
export function query(agent, after) {
  send({ type: "query", agent, after });
  const { item, value, unknown } = receive();
  return { item, value: unknown === undefined ? Value.of(value) : unknownValue(unknown) };
}

function answerEach(answer, key) {
  for (let message = receive(); message.type === "instance"; message = receive()) {
    const returned = answer(message);
    const result = Array.isArray(returned) ? { [key]: returned } : returned;
    send({ type: "result", ...result, payments: result.payments?.map((paid) => Value.of(paid).spelled()) });
  }
}

/** Calls learn(agents, items) on each instance. It returns a sequence, or { sequence, payments }. */
export function serve(learn) {
  answerEach((message) => learn(message.agents, message.items), "sequence");
}

/**
 * Calls solve(rows, message) on each table, where a forbidden pair is null and `message` is the instance line. It
 * returns each agent's item or null, or an object with any of matching, sequence, payments and infeasible.
 */
export function serveTables(solve) {
  answerEach((message) => {
    const { agents, items, values, forbidden = [] } = message;
    const cell = (agent, item) => {
      if (values) return values[agent][item] === null ? null : Value.of(values[agent][item]);
      return forbidden.some(([a, i]) => a === agent && i === item) ? null : unknownValue(agent * items + item);
    };
    const row = (_, agent) => Array.from({ length: items }, (_, item) => cell(agent, item));
    return solve(Array.from({ length: agents }, row), message);
  }, "matching");
}
