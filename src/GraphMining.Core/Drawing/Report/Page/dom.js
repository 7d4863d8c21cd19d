const numberFormat = new Intl.NumberFormat("en-US");

/** @param {number} number */
function formatNumber(number) {
  return numberFormat.format(number);
}

/**
 * @param {number} count
 * @param {string} singular
 */
function formatCount(count, singular, plural = `${singular}s`) {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

/**
 * Formats a share as a percentage, which reads 0% or 100% only if the share is exactly that.
 * @param {number} share
 */
function formatPercent(share) {
  if (share > 0 && share < 0.01) {
    return "under 1%";
  }
  return `${share < 1 ? Math.min(99, Math.round(share * 100)) : 100}%`;
}

/** @param {Structure} structure */
function formatSize(structure) {
  return `${formatCount(structure.vertices, "vertex", "vertices")}, ${formatCount(structure.edges, "edge")}`;
}

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id */
function inputById(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/**
 * Creates an element. Strings become text nodes, so no label is ever read as markup.
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function svgElement(tag, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, String(value));
  }
  made.textContent = text;
  return made;
}

/**
 * A label, coloured as the diagrams colour it.
 * @param {{label: string, link: string}} vertex
 */
function labelElement({ label, link }) {
  const kind = label.startsWith("@") ? "attribute" : label.startsWith("=") ? "value" : "";
  return element("span", `label ${kind}`, link ? element("span", "muted", `${link} `) : "", label);
}

/** @param {number} share */
function barElement(share) {
  const fill = element("span", "");
  fill.style.width = `${Math.min(1, share) * 100}%`;
  return element("span", "bar", fill);
}

/**
 * Draws a structure. Setting innerHTML is safe here, because the module wrote this SVG and escaped every label.
 * @param {ReportData} report
 * @param {Structure} structure
 */
function figureElement(report, { figure }) {
  const [width, height] = [figure.width + 4, figure.height + 4];
  const svg = svgElement("svg", { class: "figure", width, height, viewBox: `-2 -2 ${width} ${height}` });
  svg.style.setProperty("--width", `${width}px`);
  svg.innerHTML = figure.lines.map((line) => report.lines[line]).join("");
  return svg;
}
