"use strict";

// Reads the runs that the page holds. The arrays' form is described in ui/export/packed_arrays.h.

/**
 * @typedef {object} Axis Its limits are in SI units, and its labels in `factor` times those.
 * @property {string} title
 * @property {string} unit
 * @property {number} factor
 * @property {number} low
 * @property {number} high
 * @property {boolean} logarithmic
 * @property {number} noise Smaller values are rounding errors.
 * @property {number[]} [palette] The colours of a map, from `low` to `high`.
 *
 * @typedef {[number, number, number]} Nodes The places of the first and the last, and their number.
 *
 * @typedef {object} RunFacts
 * @property {string[]} times The label of each frame. A run that broke down has fewer frames.
 * @property {number} intervals Between the frames of a whole run.
 * @property {[number, number][]} ranges Those that each plot needs for this run alone.
 * @property {Nodes} x
 * @property {Nodes} [y]
 * @property {number[]} [domain] The left, right, bottom and top of a plane.
 * @property {number} [stride] A map holds only every so many nodes.
 * @property {{axis: "x" | "y", at: number, signs: number[]}} [mirror]
 * @property {string[]} [lines] What each of a map's fixed outlines is.
 * @property {{x: number, y: number, name: string}[]} [gauges]
 * @property {string} [exact] The legend's name for the exact solution.
 * @property {string} [breakdown]
 * @property {string[]} warnings
 * @property {string} caption
 * @property {string} case The text of its case file.
 *
 * @typedef {RunFacts & {arrays: Float64Array[]}} Run
 *
 * @typedef {object} Contents
 * @property {string} description
 * @property {string} fileName
 * @property {{label: string, values: string[], start: number}[]} sliders
 * @property {RunFacts[]} runs One for each combination of the sliders' values. The last slider changes fastest.
 * @property {Axis[]} plots
 * @property {Axis} x
 * @property {Axis} [y] Only a plane has it.
 */

/**
 * @param {ArrayBuffer} buffer
 * @returns {Float64Array[]}
 */
function unpackArrays(buffer) {
  const bytes = new Uint8Array(buffer);
  const view = new DataView(buffer);
  const bits = new Uint32Array(1);
  const asFloat = new Float32Array(bits.buffer);
  const arrays = [];
  for (let at = 0; at < bytes.length; ) {
    const count = view.getUint32(at);
    const offset = view.getFloat64(at + 4);
    at += 12;
    const values = new Float64Array(count);
    let code = 0;
    for (let k = 0; k < count; ++k) {
      const folded = bytes[at + k] | (bytes[at + count + k] << 8) | (bytes[at + 2 * count + k] << 16);
      code = (code + ((folded >>> 1) ^ -(folded & 1))) & 0xffffff;
      bits[0] = code << 8;
      values[k] = offset + asFloat[0];
    }
    at += 3 * count;
    arrays.push(values);
  }
  return arrays;
}

/**
 * A run is unpacked only when it is shown, so that a large page opens at once.
 * @param {Contents} contents
 * @param {number} index
 * @returns {Promise<Run>}
 */
async function loadRun(contents, index) {
  const text = atob(document.querySelectorAll("script.run")[index].textContent);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; ++k) bytes[k] = text.charCodeAt(k);
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
  return {...contents.runs[index], arrays: unpackArrays(await new Response(stream).arrayBuffer())};
}

/** @type {(nodes: Nodes, index: number) => number} */
const placeOfNode = ([first, last, count], index) => first + ((last - first) * index) / (count - 1);

/** @type {(nodes: Nodes, place: number) => number} */
const nearestNode = ([first, last, count], place) =>
  Math.max(0, Math.min(count - 1, Math.round(((place - first) / (last - first)) * (count - 1))));
