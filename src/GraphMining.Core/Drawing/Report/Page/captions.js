/**
 * Writes the caption of each row in the list. Frequent structures often share most of their parts, so one that
 * resembles a higher row is described by how it differs from that row.
 */
class Captions {
  static #rowsCompared = 50;
  static #partsNamed = 4;

  #parts;

  /** @param {ReportData} report */
  constructor(report) {
    this.#parts = report.parts;
  }

  /**
   * @param {Structure[]} ranked
   * @param {number} rank
   * @returns {(Node | string)[]}
   */
  of(ranked, rank) {
    const structure = ranked[rank];
    if (structure.isNetwork) {
      return [element("strong", "", this.#formula(structure))];
    }

    const [root] = structure.parts;
    const heading = element("strong", "", labelElement(this.#parts[root]));
    const nearest = this.#nearestAbove(ranked, rank);
    if (nearest < 0) {
      return [heading, ...this.#chips(structure.parts.slice(1), "")];
    }

    return [
      heading,
      element("span", "muted", `like row ${nearest + 1}`),
      ...this.#chips(Captions.#without(structure, ranked[nearest]), "added"),
      ...this.#chips(Captions.#without(ranked[nearest], structure), "removed"),
    ];
  }

  /**
   * Finds the higher row that differs least. Returns -1 if listing the structure's own parts would be as short.
   * @param {Structure[]} ranked
   * @param {number} rank
   */
  #nearestAbove(ranked, rank) {
    const own = ranked[rank].parts;
    const isOwn = new Uint8Array(this.#parts.length);
    own.forEach((part) => (isOwn[part] = 1));
    let [nearest, least] = [-1, own.length - 1];
    for (let above = Math.max(0, rank - Captions.#rowsCompared); above < rank; above++) {
      const other = ranked[above].parts;
      const shared = other[0] === own[0] ? other.reduce((sum, part) => sum + isOwn[part], 0) : 0;
      const difference = own.length + other.length - 2 * shared;
      if (difference > 0 && difference < least) {
        [nearest, least] = [above, difference];
      }
    }
    return nearest;
  }

  /**
   * Makes a chip (a small tag) for each subtree that these parts form, the largest first.
   * @param {number[]} parts
   * @param {"" | "added" | "removed"} kind
   */
  #chips(parts, kind) {
    /** @type {Map<number, number>} */
    const outermost = new Map();
    /** @type {Map<number, number>} */
    const sizes = new Map();
    for (const part of parts) {
      const top = outermost.get(this.#parts[part].parent) ?? part;
      outermost.set(part, top);
      sizes.set(top, (sizes.get(top) ?? 0) + 1);
    }

    const sign = { "": "", added: "+ ", removed: "− " }[kind];
    const named = [...sizes].sort((first, second) => second[1] - first[1]).slice(0, Captions.#partsNamed);
    const chips = named.map(([part, size]) =>
      element("span", `chip ${kind}`, sign, ...this.#path(part), size > 1 ? element("small", "", ` (${size})`) : ""));
    const rest = sizes.size - named.length;
    return rest > 0 ? [...chips, element("span", "muted", `and ${formatNumber(rest)} more`)] : chips;
  }

  /**
   * Names a part together with its parent, unless the parent is the root.
   * @param {number} index
   */
  #path(index) {
    const part = this.#parts[index];
    const parent = this.#parts[part.parent];
    return parent.parent < 0 ? [labelElement(part)] : [`${parent.label} › `, labelElement(part)];
  }

  /**
   * Describes a network by its label counts and cycles, like a chemical formula, since it has no natural root.
   * @param {Structure} structure
   */
  #formula(structure) {
    /** @type {Map<string, number>} */
    const counts = new Map();
    for (const { label } of structure.parts.map((part) => this.#parts[part])) {
      counts.set(label, (counts.get(label) ?? 0) + 1);
    }

    const labels = [...counts].sort((first, second) => second[1] - first[1])
      .map(([label, count]) => (count > 1 ? `${label}\u00a0×${count}` : label));
    const cycles = structure.edges - structure.vertices + 1;
    return labels.join(", ") + (cycles > 0 ? ` · ${formatCount(cycles, "cycle")}` : "");
  }

  /**
   * @param {Structure} structure
   * @param {Structure} other
   */
  static #without(structure, other) {
    const others = new Set(other.parts);
    return structure.parts.filter((part) => !others.has(part));
  }
}
