/**
 * Shows the summary as a collapsible tree. A branch is built only when it is opened, since labels can nest in a cycle.
 */
class SummaryTree {
  #report;

  /** @type {Map<string, SummaryEntry[]>} */
  #entriesUnder = new Map();

  /** @param {ReportData} report */
  constructor(report) {
    this.#report = report;
    for (const edge of report.summary.edges) {
      const siblings = this.#entriesUnder.get(edge.source) ?? [];
      siblings.push(edge);
      this.#entriesUnder.set(edge.source, siblings);
    }
  }

  show() {
    const { note, roots } = this.#report.summary;
    byId("summary-note").textContent = note;
    this.#fill(byId("summary"), roots, 0);
    byId("summary").querySelector("details")?.toggleAttribute("open", true);
  }

  /** @param {SummaryEntry} entry */
  #under(entry) {
    return this.#entriesUnder.get(entry.label) ?? [];
  }

  /**
   * @param {HTMLElement} list
   * @param {SummaryEntry[]} entries
   * @param {number} depth
   */
  #fill(list, entries, depth) {
    list.style.setProperty("--depth", String(depth));
    for (const entry of entries) {
      list.append(element("li", "", this.#branch(entry, depth)));
    }
    return list;
  }

  /**
   * @param {SummaryEntry} entry
   * @param {number} depth
   */
  #branch(entry, depth) {
    const cells = [
      labelElement(entry),
      element("span", "", formatNumber(entry.count)),
      element(
        "span", "support", formatNumber(entry.documents), barElement(entry.documents / this.#report.documentCount)),
    ];
    if (this.#under(entry).length === 0) {
      return element("div", "entry", ...cells);
    }

    const branch = element("details", "", element("summary", "entry", ...cells));
    const open = () => branch.append(this.#fill(element("ul", ""), this.#under(entry), depth + 1));
    branch.addEventListener("toggle", open, { once: true });
    return branch;
  }
}
