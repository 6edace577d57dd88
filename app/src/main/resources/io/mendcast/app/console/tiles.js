// Reads the WebSocket's binary messages, and paints their pictures.

const INDEX_BYTES = 8;
const HEADER_BYTES = 15;
const MACROBLOCK = 16;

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
    const [luma, cb, cr, outcomes] = [area, area / 4, area / 4, columns * rows].map(take);
    tiles.push({ width, height, columns, rows, frozen: frozen === 1, fullRange, matrix, aspect, luma, cb, cr, outcomes });
  }
  return { index: Number(view.getBigInt64(0)), tiles };
}

/** The weights of red and blue in luma, by the matrix's code in H.273. Other codes get those of BT.601. */
const WEIGHTS = { 1: [0.2126, 0.0722], 7: [0.212, 0.087], 9: [0.2627, 0.0593], 10: [0.2627, 0.0593] };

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

export function paintOutcomes({ width, height, columns, rows, outcomes }, context) {
  // A stream that changed its size is scaled to the screen, and its macroblocks with it.
  const side = (length, count) => (Math.ceil(length / MACROBLOCK) === count ? MACROBLOCK : length / count);
  const [across, down] = [side(width, columns), side(height, rows)];
  context.globalAlpha = 0.5;
  outcomes.forEach((code, mb) => {
    if (OUTCOMES[code].colour) {
      context.fillStyle = OUTCOMES[code].colour;
      context.fillRect((mb % columns) * across, Math.floor(mb / columns) * down, across - 1, down - 1);
    }
  });
}

export function psnr(original, tile) {
  if (original.luma.length !== tile.luma.length) {
    return NaN;
  }
  const error = original.luma.reduce((sum, sample, at) => sum + (sample - tile.luma[at]) ** 2, 0);
  return 10 * Math.log10((255 * 255 * tile.luma.length) / error);
}
