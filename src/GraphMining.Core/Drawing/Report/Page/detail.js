/** The chosen structure: its diagram, its pattern, and the documents that hold and lack it. */
class Detail {
  #report;

  /** @type {Structure | undefined} */
  #shown;

  /** @param {ReportData} report */
  constructor(report) {
    this.#report = report;
    byId("copy").addEventListener("click", () => Detail.#copyPattern());
    byId("actual-size").addEventListener("click", () =>
      byId("actual-size").setAttribute("aria-pressed", String(byId("diagram").classList.toggle("actual"))));
  }

  /**
   * @param {Structure | undefined} structure
   * @param {number} rank
   */
  show(structure, rank) {
    byId("detail").hidden = !structure;
    if (!structure) {
      return;
    }

    byId("detail-title").textContent = `${formatNumber(rank + 1)}. ${this.#title(structure)}`;
    if (structure === this.#shown) {
      return;
    }

    this.#shown = structure;
    const score = `${structure.isExact ? "score" : "estimated score"} ${formatNumber(scoreOf(structure))}`;
    byId("detail-facts").textContent =
      [formatSize(structure), score, structure.figure.note].filter(Boolean).join(" · ");
    byId("detail-cut").textContent = structure.figure.cut && `The diagram is cut to ${structure.figure.cut}.`;
    byId("diagram").replaceChildren(figureElement(this.#report, structure));
    byId("pattern").textContent = structure.pattern;
    byId("copy").textContent = "Copy";
    byId("documents").replaceChildren(...this.#documents(structure));
  }

  /** @param {Structure} structure */
  #title({ support, isExact }) {
    const { measure, documentCount, noun } = this.#report;
    const words = measure === "Document"
      ? `In ${formatNumber(support)} of ${formatCount(documentCount, noun)}`
      : `Occurs ${formatCount(support, "time")}`;
    return isExact ? words : `${words} (estimated)`;
  }

  /** @param {Structure} structure */
  #documents({ documents }) {
    return documents
      ? [this.#documentList("holding", "Held by", documents.holding),
        this.#documentList("lacking", "Missing from", documents.lacking)]
      : [element("p", "muted", "Which documents hold it is not known: this report was made from a summary alone.")];
  }

  /**
   * @param {string} id
   * @param {string} heading
   * @param {DocumentList} list
   */
  #documentList(id, heading, list) {
    const names = element("ul", "", ...list.first.map((name) => element("li", "", this.#report.names[name])));
    Object.assign(names, { id, tabIndex: 0, ariaLabel: heading, hidden: list.count === 0 });
    const note = `These are the first ${formatNumber(list.first.length)}. Get-StructureInstance lists them all.`;
    return element(
      "div", "",
      element("h3", "", `${heading} ${formatCount(list.count, this.#report.noun)}`),
      names,
      list.first.length < list.count ? element("p", "muted", note) : "");
  }

  static async #copyPattern() {
    try {
      await navigator.clipboard.writeText(byId("pattern").textContent ?? "");
      byId("copy").textContent = "Copied";
    } catch {
      // Some browsers do not let a page that was opened from a file use the clipboard.
      getSelection()?.selectAllChildren(byId("pattern"));
      byId("copy").textContent = "Selected: press Ctrl+C";
    }
  }
}
