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
 * @property {string} cut How much of the structure is drawn; empty if all of it is.
 * @property {number[]} lines Indexes of ReportData.lines.
 */

/**
 * @typedef {object} DocumentList
 * @property {number} count
 * @property {number[]} first Indexes of ReportData.names.
 */

/**
 * @typedef {object} Part A vertex, identified by its path from the root. Structures are compared as sets of parts.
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
 * @property {string} noun The word for a document: "file" if each is one.
 * @property {string} measure
 * @property {string} options The other parameters with which Find-FrequentStructure finds the same structures.
 * @property {number} lowest The lowest threshold for which the structures are complete.
 * @property {Structure[]} structures
 * @property {Part[]} parts
 * @property {string[]} lines The distinct lines of SVG in all the figures.
 * @property {string[]} names The names of the listed documents.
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
    [parts, figure.lines, documents?.holding.first ?? [], documents?.lacking.first ?? []].forEach(decodeDeltas);
  }
  return report;
}

/**
 * Restores, in place, a list of indexes that was stored as the differences between neighbours.
 * @param {number[]} deltas
 */
function decodeDeltas(deltas) {
  for (let i = 1; i < deltas.length; i++) {
    deltas[i] += deltas[i - 1];
  }
}
