// All content enters the page here, as text nodes, so that no name is ever read as markup.
const byId = (id) => document.getElementById(id);

function furnish(node, attributes, children) {
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  for (const child of children.flat(Infinity)) node.append(child);
  return node;
}

const html = (tag, attributes, ...children) => furnish(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  furnish(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

function fill(id, ...children) {
  byId(id).replaceChildren();
  furnish(byId(id), {}, children);
}

// A name or a value within a sentence, isolated so that right-to-left text cannot reorder its neighbours.
const quoted = (text) => html('bdi', {}, text);
// Text that may be cut off on screen, and is whole in its tooltip.
const clipped = (tag, text) => html(tag, {class: 'clip', title: text}, text);
// A template tag for sentences with elements in them.
const prose = (words, ...parts) => html('p', {}, words.map((word, index) => [word, parts[index] ?? '']));
