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

/** An exact number or, in a proof, a linear term. It never changes. */
export class Value {
  // Over one positive denominator: the constant, then in a proof the coefficient of each unknown.
  #tops;
  #bottom;

  /** Use Value.of(). */
  constructor(tops, bottom) {
    if (bottom === 0n) throw new RangeError("division by zero");
    const common = bottom === 1n ? 1n : tops.reduce(gcd, bottom) * (bottom < 0n ? -1n : 1n);
    this.#tops = tops.map((top) => top / common);
    this.#bottom = bottom / common;
  }

  /** From a Value, a whole Number, a BigInt, or text such as "7/2". */
  static of(number) {
    if (number instanceof Value) return number;
    const [top, bottom = 1n] = typeof number === "string" ? number.split("/") : [number];
    return new Value([BigInt(top)], BigInt(bottom));
  }

  plus(number) {
    const other = Value.of(number);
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
    if (!factor.#known()) refuse("a product of two unknowns");
    return new Value(term.#tops.map((top) => top * factor.#tops[0]), term.#bottom * factor.#bottom);
  }

  over(number) {
    const other = Value.of(number);
    if (!other.#known()) refuse("a division by an unknown");
    return this.times(new Value([other.#bottom], other.#tops[0]));
  }

  above(number) {
    return this.minus(number).#is(">");
  }

  below(number) {
    return Value.of(number).above(this);
  }

  equals(number) {
    return this.minus(number).#is("==");
  }

  /** -1, 0 or 1, for sort(). */
  compare(number) {
    return this.below(number) ? -1 : Number(this.above(number));
  }

  toString() {
    if (!this.#known()) refuse("a value as text");
    return this.#bottom === 1n ? `${this.#tops[0]}` : `${this.#tops[0]}/${this.#bottom}`;
  }

  toJSON() {
    return this.toString();
  }

  /** Else a + b would join two texts, and a < b would compare them. */
  valueOf() {
    if (!this.#known()) refuse("an operator such as + or < on a value");
    throw new TypeError("use the methods of a Value, not operators");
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

/** The item that `agent` takes once those in `after` have picked, and its value to her. */
export function query(agent, after) {
  send({ type: "query", agent, after });
  const { item, value, unknown } = receive();
  return { item, value: unknown === undefined ? Value.of(value) : new Value([...Array(unknown + 1).fill(0n), 1n], 1n) };
}

/** Calls learn(agents, items) on each instance, and sends the sequence that it returns. */
export function serve(learn) {
  for (let message = receive(); message.type === "instance"; message = receive()) {
    send({ type: "result", sequence: learn(message.agents, message.items) });
  }
}
