// Building elements. Strings only ever become text nodes or attribute values, never markup.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== false) node.setAttribute(name, value);
  }
  node.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return node;
}

// `kind` is a tag and its classes: "td.number.muted". Empty children are left out.
function element(kind, attributes, ...children) {
  const [name, ...classes] = kind.split(".");
  const node = document.createElement(name);
  if (classes.length > 0) node.className = classes.join(" ");
  return fill(node, attributes, children);
}

function tag(kind, ...children) {
  return element(kind, {}, children);
}

function shape(name, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", name), attributes, children);
}

// A sentence in which `backquotes` mark code.
function prose(text) {
  return text.split("`").map((part, at) => (at % 2 === 1 ? tag("code", part) : part));
}

function table(kind, headings, rows) {
  return tag("div.scroll", tag(kind, tag("thead", tag("tr", headings)), tag("tbody", rows)));
}

// A <details> that builds its body when it is first opened, so that a long report loads quickly.
function drawer(summary, buildBody, isOpen) {
  const node = tag("details", tag("summary", summary));
  const build = () => node.children.length === 1 && node.append(buildBody());
  node.addEventListener("toggle", build);
  node.open = isOpen;
  if (isOpen) build();
  return node;
}

const formatCount = new Intl.NumberFormat("en", { maximumFractionDigits: 0 }).format;
const formatBriefly = new Intl.NumberFormat("en", {
  notation: "compact",
  maximumSignificantDigits: 3,
}).format;

function formatSeconds(seconds) {
  if (seconds >= 7200) return `${formatBriefly(seconds / 3600)} h`;
  return seconds >= 120 ? `${formatBriefly(seconds / 60)} min` : `${formatBriefly(seconds)} s`;
}

function counted(count, noun) {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}
