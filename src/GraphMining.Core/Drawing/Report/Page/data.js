// The page's scripts are joined into one, in the order that ReportPage.cs lists them, so they share their top level.

/**
 * @typedef {object} Structure
 * @property {string} pattern
 * @property {number} support
 * @property {boolean} isExact
 * @property {number} vertices
 * @property {number} edges
 * @property {boolean} isNetwork
 * @property {number[]} parts Indexes of Report.parts, parents first.
 * @property {{width: number, height: number, cut: string, lines: number[]}} figure Its lines index Report.lines.
 * @property {{holding: DocumentList, lacking: DocumentList}} [documents] Missing where they are not known.
 */

/**
 * @typedef {object} DocumentList
 * @property {number} count
 * @property {number[]} steps The first of them, as differences between indexes of Report.names.
 */

/**
 * @typedef {object} Part A vertex by its path from the root, which is how structures are compared.
 * @property {number} parent An index of Report.parts, or -1.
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
 * @typedef {object} Report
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
 * @returns {Promise<Report>}
 */
function unpackReport(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    bytes[i] = text.charCodeAt(i);
  }
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

/**
 * @param {Report} report
 * @param {DocumentList} list
 */
function documentNames(report, list) {
  let index = 0;
  return list.steps.map((step) => report.names[(index += step)]);
}
