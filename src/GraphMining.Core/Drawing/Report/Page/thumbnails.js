/** Small drawings for the rows of networks. They are slow to lay out, so each waits until it is scrolled to. */
class Thumbnails {
  static #rowsInView = 9;

  #report;
  #observer;

  /** @type {Map<Element, Structure>} */
  #waiting = new Map();

  /**
   * @param {ReportData} report
   * @param {HTMLElement} list
   */
  constructor(report, list) {
    this.#report = report;
    this.#observer = new IntersectionObserver(
      (changes) => changes.filter((change) => change.isIntersecting).forEach((change) => this.#draw(change.target)),
      { root: list });
    addEventListener("beforeprint", () => this.#waiting.forEach((_, holder) => this.#draw(holder)));
  }

  /**
   * @param {Structure} structure
   * @param {number} rank
   */
  make(structure, rank) {
    const holder = element("span", "thumbnail");
    this.#waiting.set(holder, structure);
    if (rank < Thumbnails.#rowsInView) {
      this.#draw(holder);
    } else {
      this.#observer.observe(holder);
    }
    return holder;
  }

  clear() {
    this.#observer.disconnect();
    this.#waiting.clear();
  }

  /** @param {Element} holder */
  #draw(holder) {
    const structure = this.#waiting.get(holder);
    if (structure) {
      this.#waiting.delete(holder);
      holder.append(figureElement(this.#report, structure));
    }
  }
}
