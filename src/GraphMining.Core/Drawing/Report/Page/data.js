// The page's scripts are joined into one, in the order that ReportPage.cs lists them, so they share their top level.

/**
 * @typedef {object} Structure
 * @property {string} pattern
 * @property {number} support
 * @property {boolean} isExact
 * @property {number} vertices
 * @property {number} edges
 * @property {boolean} isNetwork
 * @property {number[]} parts Indexes of ReportData.parts, parents first.
 * @property {Figure} figure
 * @property {{holding: DocumentList, lacking: DocumentList}} [documents] Missing where they are not known.
 */

/**
 * @typedef {object} Figure
 * @property {number} width
 * @property {number} height
 * @property {string} note
 * @property {string} cut What it was cut to; empty if it is whole.
 * @property {number[]} lines Indexes of ReportData.lines.
 */

/**
 * @typedef {object} DocumentList
 * @property {number} count
 * @property {number[]} first Indexes of ReportData.names.
 */

/**
 * @typedef {object} Part A vertex by its path from the root, which is how structures are compared.
 * @property {number} parent An index of ReportData.parts, or -1.
 * @property {string} label
 * @property {string} link The edge that leads to it; empty for plain nesting.
 */

/**
 * @typedef {object} SummaryEntry
 * @property {string} label
 * @property {string} link
 * @property {number} count
 * @property {number} documents
 */

/**
 * @typedef {object} ReportData
 * @property {number} documentCount
 * @property {string} measure
 * @property {string} options What follows the threshold in the cmdlet that finds the same structures.
 * @property {number} lowest The lowest threshold for which the structures are complete.
 * @property {Structure[]} structures
 * @property {Part[]} parts
 * @property {string[]} lines SVG.
 * @property {string[]} names Of documents.
 * @property {{note: string, roots: SummaryEntry[], edges: (SummaryEntry & {source: string})[]}} summary
 */

/**
 * @param {string} base64 Gzipped JSON.
 * @returns {Promise<ReportData>}
 */
async function unpackReport(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    bytes[i] = text.charCodeAt(i);
  }

  /** @type {ReportData} */
  const report = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
  for (const { parts, figure, documents } of report.structures) {
    [parts, figure.lines, documents?.holding.first ?? [], documents?.lacking.first ?? []].forEach(addUp);
  }
  return report;
}

/**
 * Lists of indexes are stored as the differences between them.
 * @param {number[]} steps
 */
function addUp(steps) {
  for (let i = 1; i < steps.length; i++) {
    steps[i] += steps[i - 1];
  }
}
