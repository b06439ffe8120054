// How much room values need. Counting their letters would not do, since some are twice as wide as
// others.

/** The font of values in the style sheets. */
const VALUE_FONT = "ui-monospace, monospace";

/**
 * Letters are widest for their size when they are small, and so is the box that stands for a
 * missing one.
 */
const MEASURED_AT_PIXELS = 13;

/** At another size, a browser may round the width of each letter up to a whole pixel. */
const ROUNDING_ALLOWANCE = 1.06;

/**
 * The width of the widest label, as a multiple of the font size.
 * @param {string[]} labels
 */
export function widestInEms(labels) {
  const pen = document.createElement("canvas").getContext("2d");
  pen.font = `bold ${MEASURED_AT_PIXELS}px ${VALUE_FONT}`;
  const widths = ["0", ...labels].map((label) => pen.measureText(label).width);
  return (ROUNDING_ALLOWANCE * Math.max(...widths)) / MEASURED_AT_PIXELS;
}
