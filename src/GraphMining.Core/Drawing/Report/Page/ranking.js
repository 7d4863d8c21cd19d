/**
 * The structures at or above the threshold that have every searched word in a label, best first.
 *
 * L-SEuS prefers a structure with one more edge when its score times the complexity measure reaches the smaller one's
 * score. Ordering by score × measure^edges agrees with that test on every such pair. At 1 it is the order of Score.
 *
 * @param {ReportData} report
 * @param {number} threshold
 * @param {number} complexity
 * @param {string} search
 */
function rankStructures(report, threshold, complexity, search) {
  const matches = search.toLowerCase().split(/\s+/).filter(Boolean).map(
    (word) => report.parts.map((part) => `${part.link} ${part.label}`.toLowerCase().includes(word)));

  // Scores are compared as logarithms, since the power would underflow for large structures.
  const edgeCost = -Math.log(Math.max(complexity, Number.MIN_VALUE));
  return report.structures
    .filter((structure) => structure.support >= threshold)
    .filter((structure) => matches.every((isMatch) => structure.parts.some((part) => isMatch[part])))
    .map((structure) => ({ structure, merit: Math.log(scoreOf(structure)) - structure.edges * edgeCost }))
    .sort((first, second) => second.merit - first.merit)
    .map((ranked) => ranked.structure);
}

/** @param {Structure} structure */
function scoreOf(structure) {
  return structure.support * (structure.vertices + structure.edges);
}

/**
 * Lists the thresholds that the slider stops at: all of them if there are few, or else a geometric series.
 * @param {ReportData} report
 */
function thresholdStops(report) {
  const maxStops = 500;
  const { lowest } = report;
  const highest = report.structures.reduce((most, structure) => Math.max(most, structure.support), lowest);
  if (highest - lowest < maxStops) {
    return Array.from({ length: highest - lowest + 1 }, (_, step) => lowest + step);
  }
  const stopAt = (/** @type {number} */ step) => Math.round(lowest * (highest / lowest) ** (step / maxStops));
  return [...new Set(Array.from({ length: maxStops + 1 }, (_, step) => stopAt(step)))];
}
