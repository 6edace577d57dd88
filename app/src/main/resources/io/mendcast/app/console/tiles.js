// Reads the WebSocket's binary messages, and paints their pictures.

const INDEX_BYTES = 8;
const HEADER_BYTES = 9;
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
    const frozen = take(HEADER_BYTES)[HEADER_BYTES - 1] === 1;
    const area = width * height;
    const [luma, cb, cr, outcomes] = [area, area / 4, area / 4, columns * rows].map(take);
    tiles.push({ width, height, columns, rows, frozen, luma, cb, cr, outcomes });
  }
  return { index: Number(view.getBigInt64(0)), tiles };
}

/** BT.601, in studio range. */
export function toRgb({ width, height, luma, cb, cr }, rgba) {
  for (let row = 0, at = 0; row < height; row++) {
    const chromaRow = (row >> 1) * (width >> 1);
    for (let column = 0; column < width; column++, at++) {
      const y = 298 * (luma[at] - 16) + 128;
      const u = cb[chromaRow + (column >> 1)] - 128;
      const v = cr[chromaRow + (column >> 1)] - 128;
      rgba[4 * at] = (y + 409 * v) >> 8;
      rgba[4 * at + 1] = (y - 100 * u - 208 * v) >> 8;
      rgba[4 * at + 2] = (y + 516 * u) >> 8;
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
