/** Connects the controls to the chart and the list. */
class Explorer {
  static #structuresAtFirst = 20;

  #slider = inputById("threshold");
  #number = inputById("threshold-number");
  #report;
  #stops;
  #chart;
  #list;
  #threshold;

  /** @param {ReportData} report */
  constructor(report) {
    const detail = new Detail(report);
    const stops = thresholdStops(report);
    const counts = stops.map((stop) => report.structures.filter((structure) => structure.support >= stop).length);
    this.#report = report;
    this.#stops = stops;
    this.#chart = new Chart(stops, counts);
    this.#list = new StructureList(report, (structure, rank) => detail.show(structure, rank));
    this.#threshold = stops[Math.max(0, counts.findLastIndex((count) => count >= Explorer.#structuresAtFirst))];
  }

  start() {
    // The slider's value is the lowest threshold plus a stop's index. If no threshold is skipped, it is the threshold.
    const { lowest } = this.#report;
    Object.assign(this.#slider, { min: lowest, max: lowest + this.#stops.length - 1 });
    this.#number.min = String(lowest);
    this.#slider.addEventListener("input", () => this.#set(this.#stops[this.#slider.valueAsNumber - lowest]));
    this.#number.addEventListener(
      "change", () => this.#set(Math.max(lowest, Math.ceil(this.#number.valueAsNumber) || 0)));
    byId("complexity").addEventListener("input", () => this.#rank());
    byId("search").addEventListener("input", () => this.#rank());
    new ResizeObserver(() => this.#chart.draw(this.#stop)).observe(this.#slider);
    this.#set(this.#threshold);
  }

  get #stop() {
    return this.#stops.findLastIndex((stop) => stop <= this.#threshold);
  }

  /** @param {number} threshold */
  #set(threshold) {
    const { lowest, measure, documentCount, noun, options } = this.#report;
    const meaning = measure === "Document"
      ? `of ${formatCount(documentCount, noun)} (${formatPercent(threshold / documentCount)})`
      : `${measure} support`;
    this.#threshold = threshold;
    this.#number.valueAsNumber = threshold;
    this.#slider.valueAsNumber = lowest + this.#stop;
    this.#slider.ariaValueText = `${threshold} ${meaning}`;
    byId("threshold-meaning").textContent = meaning;
    byId("command").textContent = `Find-FrequentStructure -MinimumSupport ${threshold} ${options}`;
    this.#chart.draw(this.#stop);
    this.#rank();
  }

  #rank() {
    const complexity = inputById("complexity").valueAsNumber;
    const search = inputById("search").value.trim();
    const ranked = rankStructures(this.#report, this.#threshold, complexity, search);
    byId("complexity-value").textContent = complexity.toFixed(2);
    const least = `${formatNumber(this.#threshold)} or more`;
    const support = this.#report.measure === "Document" ? `in ${least} ${this.#report.noun}s` : `seen ${least} times`;
    byId("count").textContent =
      `${formatCount(ranked.length, "structure")} ${support}${search && `, with “${search}” in a label`}`;
    this.#list.show(ranked);
  }
}

async function main() {
  try {
    const report = await unpackReport(byId("data").textContent ?? "");
    byId("report").hidden = false;
    new Explorer(report).start();
    new SummaryTree(report).show();
  } catch (error) {
    byId("trouble").hidden = false;
    byId("trouble").textContent =
      `The structures cannot be shown. The file is damaged, or the browser dates from before 2023. (${error})`;
  }
}

main();
