// Places an array in rows of h, so that every value can be read. Rows or columns that do not fit go
// on in another block.

/** @typedef {{ left: number, top: number, width: number, height: number }} Box In pixels. */

/**
 * @typedef {object} Rows
 * @property {number} count How many values there are.
 * @property {number} gap
 * @property {number} widest The width of the widest value, as a multiple of the font size.
 * @property {number} width The width of the stage.
 */

const MIN_FONT = 12;
const MAX_FONT = 22;
const MIN_CELL_HEIGHT = 22;
const MAX_CELL_HEIGHT = 72;
const USUAL_CELL_WIDTH = 150;
const HEADING_HEIGHT = 22;
const SPACE_BETWEEN_BLOCKS = 16;

/** Beside its value, a cell holds its borders, and perhaps the mark ▼. */
const BORDERS = 12;
const MARK_IN_EMS = 0.5;

const cellWidthAt = (font, widest) => font * (widest + MARK_IN_EMS) + BORDERS;

/**
 * How many blocks must stand below each other, and how many can stand side by side.
 * @param {Rows} rows
 */
function blockLimits({ gap, widest, width }) {
  const minCellWidth = cellWidthAt(MIN_FONT, widest);
  const columnsThatFit = Math.max(1, Math.floor(width / minCellWidth));
  const blocksThatFit = Math.floor(
    (width + SPACE_BETWEEN_BLOCKS) / (gap * minCellWidth + SPACE_BETWEEN_BLOCKS),
  );
  return {
    blocksDown: Math.ceil(gap / columnsThatFit),
    maxBlocksAcross: Math.max(1, blocksThatFit),
  };
}

/**
 * The height that the stage needs, in pixels.
 * @param {Rows} rows
 */
export function minHeightOf(rows) {
  const { blocksDown, maxBlocksAcross } = blockLimits(rows);
  const rowsInBlock = Math.ceil(Math.ceil(rows.count / rows.gap) / maxBlocksAcross);
  return blocksDown * (HEADING_HEIGHT + rowsInBlock * MIN_CELL_HEIGHT);
}

/**
 * The longest wording that fits above a column.
 * @param {number} slice
 * @param {number} row The first row below the heading.
 * @param {number} width
 */
function headingOf(slice, row, width) {
  const pixelsPerLetter = 7.5;
  const wordings =
    row > 0
      ? [`slice ${slice}, continued`, `… slice ${slice}`, `… ${slice}`]
      : [`slice ${slice}`, `${slice}`];
  return wordings.find((wording) => wording.length * pixelsPerLetter <= width) ?? wordings.at(-1);
}

/**
 * @param {Rows} rows
 * @param {number} height The height of the stage, which is at least `minHeightOf(rows)`.
 * @returns {{ boxes: Box[], headings: { text: string, box: Box }[], font: number }}
 */
export function placeInRows(rows, height) {
  const { count, gap, widest, width } = rows;
  const { blocksDown, maxBlocksAcross } = blockLimits(rows);
  const rowCount = Math.ceil(count / gap);
  const roomForRows = height / blocksDown - HEADING_HEIGHT;
  const rowsThatFit = Math.max(1, Math.floor(roomForRows / MIN_CELL_HEIGHT));
  const blocksAcross = Math.min(maxBlocksAcross, Math.ceil(rowCount / rowsThatFit));
  const columnsInBlock = Math.ceil(gap / blocksDown);
  const rowsInBlock = Math.ceil(rowCount / blocksAcross);

  const spaces = (blocksAcross - 1) * SPACE_BETWEEN_BLOCKS;
  const ampleWidth = Math.max(USUAL_CELL_WIDTH, cellWidthAt(MAX_FONT, widest));
  const cellWidth = Math.min(ampleWidth, (width - spaces) / (blocksAcross * columnsInBlock));
  const cellHeight = Math.min(MAX_CELL_HEIGHT, roomForRows / rowsInBlock);
  const blockWidth = columnsInBlock * cellWidth;
  const margin = (width - spaces - blocksAcross * blockWidth) / 2;

  const boxes = [];
  const headings = [];
  for (let index = 0; index < count; index++) {
    const slice = index % gap;
    const row = Math.floor(index / gap);
    const blockLeft = margin + Math.floor(row / rowsInBlock) * (blockWidth + SPACE_BETWEEN_BLOCKS);
    const blockTop =
      Math.floor(slice / columnsInBlock) * (HEADING_HEIGHT + rowsInBlock * cellHeight);
    const column = { left: blockLeft + (slice % columnsInBlock) * cellWidth, width: cellWidth };
    boxes.push({
      ...column,
      top: blockTop + HEADING_HEIGHT + (row % rowsInBlock) * cellHeight,
      height: cellHeight,
    });
    if (row % rowsInBlock === 0) {
      headings.push({
        text: headingOf(slice, row, cellWidth),
        box: { ...column, top: blockTop, height: HEADING_HEIGHT },
      });
    }
  }
  const fontForWidth = (cellWidth - BORDERS) / (widest + MARK_IN_EMS);
  return { boxes, headings, font: Math.min(MAX_FONT, fontForWidth, cellHeight - 6) };
}
