/** The ranked list of structures. The reader selects a row with the mouse or the arrow keys. */
class StructureList {
  static #firstRows = 30;

  #list = byId("structures");
  #captions;
  #thumbnails;
  #onChoose;
  #fullBar;

  /** @type {Structure[]} */
  #ranked = [];
  #chosenRank = -1;

  /**
   * The structure that the reader chose. It stays selected while the sliders move. Without one, the first row is.
   * @type {Structure | undefined}
   */
  #readersChoice;

  /**
   * @param {ReportData} report
   * @param {(structure: Structure | undefined, rank: number) => void} onChoose
   */
  constructor(report, onChoose) {
    this.#captions = new Captions(report);
    this.#thumbnails = new Thumbnails(report, this.#list);
    this.#onChoose = onChoose;
    this.#fullBar = report.measure === "Document"
      ? report.documentCount
      : report.structures.reduce((most, structure) => Math.max(most, structure.support), 1);
    byId("legend").textContent = report.structures.every((structure) => structure.isNetwork)
      ? "Shape and labels"
      : "Root and parts (with their vertices)";
    this.#list.addEventListener("keydown", (event) => this.#step(event));
    byId("show-all").addEventListener("click", () => {
      this.#extendTo(this.#ranked.length);
      this.#list.focus();
    });
  }

  /** @param {Structure[]} ranked */
  show(ranked) {
    this.#ranked = ranked;
    this.#thumbnails.clear();
    this.#list.replaceChildren();
    this.#list.scrollTop = 0;
    this.#extendTo(StructureList.#firstRows);
    this.#mark(Math.max(0, ranked.findIndex((structure) => structure === this.#readersChoice)));
  }

  /** @param {number} wanted */
  #extendTo(wanted) {
    const count = Math.min(wanted, this.#ranked.length);
    for (let rank = this.#list.childElementCount; rank < count; rank++) {
      this.#list.append(this.#row(rank));
    }
    byId("more").hidden = this.#list.childElementCount === this.#ranked.length;
    byId("shown").textContent = `The first ${formatNumber(this.#list.childElementCount)} are shown.`;
  }

  /** @param {number} rank */
  #row(rank) {
    const structure = this.#ranked[rank];
    const support = `${structure.isExact ? "" : "≈ "}${formatNumber(structure.support)}`;
    const row = element(
      "li", structure.isExact ? "" : "estimate",
      element("span", "rank muted", formatNumber(rank + 1)),
      structure.isNetwork ? this.#thumbnails.make(structure, rank) : "",
      element(
        "span", "about",
        element("span", "caption", ...this.#captions.of(this.#ranked, rank)),
        element("small", "muted", formatSize(structure))),
      element("span", "support", support, barElement(structure.support / this.#fullBar)));
    Object.assign(row, { id: `structure-${rank}`, role: "option", ariaSelected: String(rank === this.#chosenRank) });
    row.dataset.pattern = structure.pattern;
    row.addEventListener("click", () => this.#choose(rank));
    return row;
  }

  /** @param {KeyboardEvent} event */
  #step(event) {
    const [now, last] = [this.#chosenRank, this.#ranked.length - 1];
    /** @type {Record<string, number | undefined>} */
    const targets = { ArrowDown: now + 1, ArrowUp: now - 1, PageDown: now + 10, PageUp: now - 10, Home: 0, End: last };
    const target = targets[event.key];
    if (target !== undefined && last >= 0) {
      event.preventDefault();
      this.#choose(Math.max(0, Math.min(target, last)));
      this.#list.children[this.#chosenRank].scrollIntoView({ block: "nearest" });
    }
  }

  /** @param {number} rank */
  #choose(rank) {
    this.#readersChoice = this.#ranked[rank];
    this.#extendTo(rank + 1);
    this.#mark(rank);
  }

  /** @param {number} rank */
  #mark(rank) {
    this.#list.children[this.#chosenRank]?.setAttribute("aria-selected", "false");
    this.#list.children[rank]?.setAttribute("aria-selected", "true");
    this.#list.setAttribute("aria-activedescendant", this.#list.children[rank]?.id ?? "");
    this.#chosenRank = rank;
    this.#onChoose(this.#ranked[rank], rank);
  }
}
