// Describing a picture as plain objects, and bringing the page into line with the description.
// Elements are kept from one description to the next, so that they keep their focus and CSS can
// move them. Text is only ever set as text.

const SVG = "http://www.w3.org/2000/svg";

/** An element. A `key` keeps its identity among its siblings; `on…` props are listeners. */
export function h(tag, props, ...children) {
  return { tag, props: props ?? {}, children };
}

/** The nodes of nested lists, each with its place in them. A node that comes or goes moves no other's place. */
const placedIn = (list, path) =>
  list.flatMap((node, i) => (Array.isArray(node) ? placedIn(node, `${path}.${i}`) : node || node === 0 ? [[node, `${path}.${i}`]] : []));

export function patch(parent, description) {
  const found = placedIn(description, "");
  const nodes = found.map(([node]) => node);
  const keys = found.map(([node, place]) => `${node.tag} ${node.props?.key ?? `#${place}`}`);
  const wanted = new Set(keys);
  const old = new Map();
  for (const child of [...parent.childNodes]) {
    if (wanted.has(child.pirKey)) old.set(child.pirKey, child);
    else child.remove();
  }
  let next = parent.firstChild;
  nodes.forEach((node, i) => {
    const element = old.get(keys[i]) ?? Object.assign(create(parent, node), { pirKey: keys[i] });
    if (node.tag) update(element, node);
    else if (element.data !== String(node)) element.data = node;
    if (element === next) next = next.nextSibling;
    else parent.insertBefore(element, next);
  });
}

function create(parent, { tag }) {
  if (!tag) return document.createTextNode("");
  const drawn = tag === "svg" || parent.namespaceURI === SVG;
  return drawn ? document.createElementNS(SVG, tag) : document.createElement(tag);
}

// The one listener of all elements: a browser ignores it when it is added again, so an element
// that loses a handler and regains it still acts once.
const relay = (event) => event.currentTarget.pirProps[`on${event.type}`]?.(event);

function update(element, { props, children }) {
  const before = element.pirProps ?? {};
  element.pirProps = props;
  for (const name of Object.keys({ ...before, ...props })) {
    const value = props[name];
    if (name === "key" || value === before[name]) continue;
    if (name.startsWith("on")) element.addEventListener(name.slice(2), relay, { passive: false });
    else if (name === "value") element.value = value;
    else if (value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, value);
  }
  patch(element, children);
}
