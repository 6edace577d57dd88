// Reads the WebSocket's binary messages, and paints their pictures.

const INDEX_BYTES = 8;
const HEADER_BYTES = 15;
const MACROBLOCK = 16;
const MACROBLOCK_BYTES = 6;
const [OUTCOME_BITS, IS_HOST, HAS_ORIGIN] = [3, 4, 8];

export const HOST = { name: "Carries hidden data", colour: "#3ddbb4" };

/** By the code that a tile gives each macroblock. */
export const OUTCOMES = [
  { name: "Intact" },
  { name: "Repaired", colour: "#5aa9ff" },
  { name: "Recovered", colour: "#ffd84d" },
  { name: "Concealed", colour: "#ff4d6d" },
];

export function readMessage(buffer) {
  const view = new DataView(buffer);
  const tiles = [];
  let at = INDEX_BYTES;
  const take = (length) => new Uint8Array(buffer, (at += length) - length, length);
  while (at < buffer.byteLength) {
    const [width, height, columns, rows] = [0, 2, 4, 6].map((offset) => view.getUint16(at + offset));
    const aspect = view.getFloat32(at + 11);
    const [frozen, fullRange, matrix] = take(HEADER_BYTES).subarray(8);
    const area = width * height;
    const [luma, cb, cr, marks] = [area, area / 4, area / 4, MACROBLOCK_BYTES * columns * rows].map(take);
    tiles.push({ width, height, columns, rows, frozen: frozen === 1, fullRange, matrix, aspect, luma, cb, cr, marks });
  }
  return { index: Number(view.getBigInt64(0)), tiles };
}

/** The weights of red and blue in luma, by the matrix's code in H.273. Other codes get those of BT.601. */
const WEIGHTS = { 1: [0.2126, 0.0722], 7: [0.212, 0.087], 9: [0.2627, 0.0593], 10: [0.2627, 0.0593] };

/** The other way, for a picture like the tile. */
export function toI420({ width, height, fullRange, matrix }, rgba) {
  const [red, blue] = WEIGHTS[matrix] ?? [0.299, 0.114];
  const [black, lumaGain, chromaGain] = fullRange ? [0, 1, 1] : [16, 219 / 255, 224 / 255];
  const area = width * height;
  const planes = new Uint8ClampedArray(1.5 * area);
  const lumaOf = (r, g, b) => red * r + (1 - red - blue) * g + blue * b;
  for (let at = 0; at < area; at++) {
    planes[at] = black + lumaGain * lumaOf(rgba[4 * at], rgba[4 * at + 1], rgba[4 * at + 2]);
  }
  const meanOfFour = (at) => (rgba[at] + rgba[at + 4] + rgba[at + 4 * width] + rgba[at + 4 * width + 4]) / 4;
  for (let at = 0; at < area / 4; at++) {
    const corner = 8 * (Math.floor(at / (width / 2)) * width + (at % (width / 2)));
    const [r, g, b] = [meanOfFour(corner), meanOfFour(corner + 1), meanOfFour(corner + 2)];
    planes[area + at] = 128 + (chromaGain * (b - lumaOf(r, g, b))) / (2 - 2 * blue);
    planes[1.25 * area + at] = 128 + (chromaGain * (r - lumaOf(r, g, b))) / (2 - 2 * red);
  }
  return planes;
}

export function toRgb({ width, height, fullRange, matrix, luma, cb, cr }, rgba) {
  const [red, blue] = WEIGHTS[matrix] ?? [0.299, 0.114];
  const [black, lumaGain, chromaGain] = fullRange ? [0, 256, 512] : [16, 298, (512 * 255) / 224];
  const green = 1 - red - blue;
  const [redByV, greenByU, greenByV, blueByU] = [1 - red, (blue * (1 - blue)) / green, (red * (1 - red)) / green, 1 - blue]
    .map((share) => Math.round(chromaGain * share));
  for (let row = 0, at = 0; row < height; row++) {
    const chromaRow = (row >> 1) * (width >> 1);
    for (let column = 0; column < width; column++, at++) {
      const y = lumaGain * (luma[at] - black) + 128;
      const u = cb[chromaRow + (column >> 1)] - 128;
      const v = cr[chromaRow + (column >> 1)] - 128;
      rgba[4 * at] = (y + redByV * v) >> 8;
      rgba[4 * at + 1] = (y - greenByU * u - greenByV * v) >> 8;
      rgba[4 * at + 2] = (y + blueByU * u) >> 8;
      rgba[4 * at + 3] = 255;
    }
  }
}

/** A stream that changed its size is scaled to the screen, and its macroblocks with it. */
function cellOf({ width, height, columns, rows }) {
  const side = (length, count) => (Math.ceil(length / MACROBLOCK) === count ? MACROBLOCK : length / count);
  return [side(width, columns), side(height, rows)];
}

function eachMacroblock(tile, paint) {
  const [across, down] = cellOf(tile);
  for (let mb = 0; mb < tile.columns * tile.rows; mb++) {
    paint(tile.marks[MACROBLOCK_BYTES * mb], mb, [(mb % tile.columns) * across, Math.floor(mb / tile.columns) * down, across - 1, down - 1]);
  }
}

export function paintOutcomes(tile, context) {
  context.globalAlpha = 0.5;
  eachMacroblock(tile, (mark, mb, box) => {
    if (OUTCOMES[mark & OUTCOME_BITS].colour) {
      context.fillStyle = OUTCOMES[mark & OUTCOME_BITS].colour;
      context.fillRect(...box);
    }
  });
}

export function paintHosts(tile, context) {
  Object.assign(context, { globalAlpha: 0.9, fillStyle: HOST.colour });
  eachMacroblock(tile, (mark, mb, [x, y, across, down]) => mark & IS_HOST && context.fillRect(x + across / 2 - 2, y + down / 2 - 2, 4, 4));
}

/** Outlines a picked macroblock in white, and those that its data came from. */
export function paintOrigin(tile, context, picked) {
  const { firstMb, endMb } = originOf(tile, picked);
  Object.assign(context, { globalAlpha: 1, lineWidth: 1.5 });
  eachMacroblock(tile, (mark, mb, box) => {
    if (mb === picked || (mb >= firstMb && mb < endMb)) {
      context.strokeStyle = mb === picked ? "#fff" : HOST.colour;
      context.strokeRect(...box);
    }
  });
}

/** The macroblock at shares of the picture's width and height. */
export function macroblockAt(tile, x, y) {
  const [across, down] = cellOf(tile);
  return Math.floor((y * tile.height) / down) * tile.columns + Math.floor((x * tile.width) / across);
}

/** Where a recovered macroblock's data was hidden, or undefined. */
export function originOf({ marks }, mb) {
  const at = MACROBLOCK_BYTES * mb;
  if (!(marks[at] & HAS_ORIGIN)) {
    return undefined;
  }
  const view = new DataView(marks.buffer, marks.byteOffset + at);
  return { picturesLater: view.getInt8(1), firstMb: view.getUint16(2), endMb: view.getUint16(4) };
}

export function psnr(original, tile) {
  if (original.luma.length !== tile.luma.length) {
    return NaN;
  }
  const error = original.luma.reduce((sum, sample, at) => sum + (sample - tile.luma[at]) ** 2, 0);
  return 10 * Math.log10((255 * 255 * tile.luma.length) / error);
}
