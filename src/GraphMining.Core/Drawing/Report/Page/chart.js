/** A step chart of structures against threshold. Its x axis is the track of the slider under it. */
class Chart {
  // The style sheet gives the slider the same margins.
  static #margin = { left: 44, right: 10, top: 22, bottom: 20 };
  static #maxOnLinearScale = 100;

  #svg = byId("chart");
  #stops;
  #counts;

  /**
   * @param {number[]} stops The thresholds that the slider stops at.
   * @param {number[]} counts The number of structures at each stop.
   */
  constructor(stops, counts) {
    this.#stops = stops;
    this.#counts = counts;
    const end = (/** @type {number} */ stop) =>
      `${formatCount(counts[stop], "structure")} at ${formatNumber(stops[stop])}`;
    this.#svg.setAttribute("aria-label", `Structures against threshold: from ${end(0)} to ${end(stops.length - 1)}`);
  }

  get #isLogarithmic() {
    return this.#counts[0] > Chart.#maxOnLinearScale;
  }

  /**
   * @param {number} chosen An index of the stops.
   */
  draw(chosen) {
    const { left, right, top, bottom } = Chart.#margin;
    const [width, height] = [this.#svg.clientWidth, this.#svg.clientHeight];
    const last = this.#stops.length - 1;
    const scale = this.#isLogarithmic ? Math.log1p : Number;
    const x = (/** @type {number} */ stop) => left + (width - left - right) * (stop / Math.max(1, last));
    const y = (/** @type {number} */ count) =>
      height - bottom - (height - top - bottom) * (scale(count) / scale(Math.max(1, this.#counts[0])));
    const area = (/** @type {number} */ from) => `M${x(from)},${y(0)}${this.#counts.slice(from).map(
      (count, step) => `V${y(count)}H${x(Math.min(from + step + 0.5, Math.max(1, last)))}`).join("")}V${y(0)}z`;
    const skipsStops = this.#stops[last] - this.#stops[0] > last;
    const title = `Structures${this.#isLogarithmic ? " (log)" : ""} by threshold${skipsStops ? " (uneven steps)" : ""}`;

    this.#svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.#svg.replaceChildren(
      svgElement("text", { x: left, y: 12 }, title),
      ...this.#countTicks().flatMap((count) => [
        svgElement("path", { class: "grid", d: `M${left},${y(count)}H${width - right}` }),
        svgElement("text", { x: left - 8, y: y(count) + 4, "text-anchor": "end" }, formatNumber(count)),
      ]),
      svgElement("path", { class: "all", d: area(0) }),
      svgElement("path", { class: "chosen", d: area(chosen) }),
      svgElement("circle", { cx: x(chosen), cy: y(this.#counts[chosen]), r: 4 }),
      ...this.#stopTicks(width).map((stop) => svgElement(
        "text", { x: x(stop), y: height - 4, "text-anchor": stop === last ? "end" : "middle" },
        formatNumber(this.#stops[stop]))));
  }

  #countTicks() {
    const most = this.#counts[0];
    const between = this.#isLogarithmic
      ? [10, 100, 1000, 10000].filter((count) => count * 3 < most)
      : [Math.round(most / 2)];
    return [...new Set([0, ...between, most])];
  }

  /** @param {number} width */
  #stopTicks(width) {
    const last = this.#stops.length - 1;
    const step = Math.max(1, Math.ceil(last / Math.max(1, Math.floor(width / 90))));
    return [...this.#stops.keys()].filter((stop) => stop === last || (stop % step === 0 && last - stop > step * 0.7));
  }
}
