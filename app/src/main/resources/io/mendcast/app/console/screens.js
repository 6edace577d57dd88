// The pictures, and their pause, overlays and zoom.

import { clone, legendEntry } from "./chart.js";
import { HOST, macroblockAt, originOf, OUTCOMES, paintHosts, paintOrigin, paintOutcomes, psnr, readMessage, toRgb } from "./tiles.js";

const MOST_ZOOM = 8;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

const byId = (id) => document.getElementById(id);
const view = { paused: false, overlay: false, hosts: false, picked: null, zoom: 1, x: 0.5, y: 0.5 };
let screens = [];
let captions = [];
let message = null;
let paintIsDue = false;

class Screen {
  constructor() {
    this.element = clone("screen");
    this.canvas = this.element.querySelector("canvas");
    this.context = this.canvas.getContext("2d");
    this.glass = this.element.querySelector(".glass");
    this.glass.onpointerdown = (event) => this.glass.setPointerCapture(event.pointerId);
    this.glass.onpointermove = (event) => this.drag(event);
    this.glass.onclick = (event) => this.pick(event);
    this.glass.onkeydown = (event) => {
      if (view.zoom > 1 && event.key in ARROWS) {
        event.preventDefault();
        pan(...ARROWS[event.key].map((step) => step / 8));
      }
    };
  }

  drag({ pointerId, movementX, movementY }) {
    if (view.zoom > 1 && this.glass.hasPointerCapture(pointerId)) {
      pan(-movementX / this.glass.clientWidth, -movementY / this.glass.clientHeight);
    }
  }

  /** Holds the picture, and tells where a recovered macroblock's data came from. */
  pick({ clientX, clientY }) {
    const box = this.canvas.getBoundingClientRect();
    const mb = view.overlay && this.tile?.columns ? macroblockAt(this.tile, (clientX - box.x) / box.width, (clientY - box.y) / box.height) : -1;
    const origin = mb < 0 ? undefined : originOf(this.tile, mb);
    if (origin && !view.paused) {
      byId("pause").click();
    }
    view.picked = origin ? { screen: this, mb } : null;
    byId("origin").textContent = origin ? describeOrigin(origin) : "";
    paint();
  }

  label({ name, colour, decibels, estimated, picker }) {
    const title = this.element.querySelector("b");
    if (!picker) {
      title.textContent = name;
    } else if (picker.parentNode !== title) {
      title.replaceChildren(picker);
    }
    this.glass.setAttribute("aria-label", `${name}; when zoomed, the arrow keys move the picture`);
    const score = this.element.querySelector(".score");
    score.textContent = Number.isFinite(decibels) ? `${decibels.toFixed(1)} dB${estimated ? " estimated" : ""}` : "";
    score.style.color = colour ?? "";
  }

  paint(tile) {
    this.tile = tile;
    this.element.querySelector(".badge").textContent = !tile.width ? "No picture yet" : tile.frozen ? "Frozen" : "";
    if (!tile.width) {
      this.context.clearRect(0, 0, this.canvas.width, this.canvas.height);
      return;
    }
    if (this.image?.width !== tile.width || this.image.height !== tile.height) {
      Object.assign(this.canvas, { width: tile.width, height: tile.height });
      this.image = new ImageData(tile.width, tile.height);
    }
    this.canvas.style.setProperty("--shape", (tile.aspect * tile.width) / tile.height);
    toRgb(tile, this.image.data);
    this.context.putImageData(this.image, 0, 0);
    if (view.overlay && !tile.frozen) {
      paintOutcomes(tile, this.context);
    }
    if (view.hosts && !tile.frozen) {
      paintHosts(tile, this.context);
    }
    if (view.picked?.screen === this) {
      paintOrigin(tile, this.context, view.picked.mb);
    }
  }
}

function describeOrigin({ picturesLater, firstMb, endMb }) {
  const distance = `${Math.abs(picturesLater)} picture${Math.abs(picturesLater) > 1 ? "s" : ""}`;
  const picture = picturesLater === 0 ? "in this picture" : `${distance} ${picturesLater > 0 ? "later" : "earlier"}`;
  const place = endMb > firstMb ? "was hidden in the macroblocks with a green outline," : "found no room to hide, and came in an SEI message";
  return `The data that recovered this macroblock ${place} ${picture}.`;
}

/** Moves all pictures alike, by shares of what is in view. */
function pan(right, down) {
  const moved = (from, by) => Math.min(1, Math.max(0, from + by / Math.max(1, view.zoom - 1)));
  Object.assign(view, { x: moved(view.x, right), y: moved(view.y, down) });
  for (const { canvas } of screens) {
    canvas.style.transform = `scale(${view.zoom})`;
    canvas.style.transformOrigin = `${100 * view.x}% ${100 * view.y}%`;
  }
}

function paint() {
  paintIsDue = false;
  if (message?.tiles.length === screens.length) {
    screens.forEach((screen, i) => screen.paint(message.tiles[i]));
    byId("position").textContent = `Picture ${message.index}`;
  }
}

/** A paused picture that has its source beside it is scored by itself. */
function label() {
  const tiles = view.paused && message ? message.tiles : [];
  captions.forEach((caption, i) =>
    screens[i].label(i > 0 && tiles[i] ? { ...caption, decibels: psnr(tiles[0], tiles[i]) } : caption));
}

export function showCaptions(latest) {
  if (latest.length !== screens.length) {
    screens = latest.map(() => new Screen());
    byId("screens").replaceChildren(...screens.map((screen) => screen.element));
  } else if (view.paused) {
    return;
  }
  captions = latest;
  label();
}

/** The first picture, whose size and colours the browser's own video must take. */
export function sourceTile() {
  return message?.tiles[0];
}

/** The pictures as they are painted, side by side under their captions. */
export function snapshot() {
  const captionHeight = 28;
  const { width, height } = screens[0].canvas;
  const sheet = Object.assign(document.createElement("canvas"), { width: width * screens.length, height: height + captionHeight });
  const context = sheet.getContext("2d");
  context.fillRect(0, 0, sheet.width, sheet.height);
  Object.assign(context, { fillStyle: "#fff", font: "15px system-ui, sans-serif" });
  screens.forEach((screen, i) => {
    context.fillText(`${captions[i].name}  ${screen.element.querySelector(".score").textContent}`, i * width + 8, 19, width - 16);
    context.drawImage(screen.canvas, i * width, captionHeight, width, height);
  });
  return sheet;
}

export function showPictures(buffer) {
  if (!view.paused) {
    message = readMessage(buffer);
    if (!paintIsDue) {
      paintIsDue = true;
      requestAnimationFrame(paint);
    }
  }
}

byId("pause").onclick = () => {
  view.paused = !view.paused;
  byId("pause").textContent = view.paused ? "Resume" : "Pause";
  view.picked = null;
  byId("origin").textContent = "";
  label();
};

byId("overlay").onclick = () => {
  view.overlay = !view.overlay;
  byId("overlay").setAttribute("aria-pressed", view.overlay);
  byId("outcomes").hidden = !view.overlay;
  paint();
};

byId("hosts").onclick = () => {
  view.hosts = !view.hosts;
  byId("hosts").setAttribute("aria-pressed", view.hosts);
  byId("host-legend").hidden = !view.hosts;
  paint();
};

byId("zoom").onclick = () => {
  view.zoom = view.zoom < MOST_ZOOM ? 2 * view.zoom : 1;
  byId("zoom").textContent = `Zoom ${view.zoom}×`;
  byId("screens").classList.toggle("zoomed", view.zoom > 1);
  pan(0, 0);
};

byId("outcomes").append(...OUTCOMES.filter(({ colour }) => colour).map(legendEntry));
byId("host-legend").append(legendEntry(HOST));

addEventListener("keydown", (event) => {
  const isTyping = event.target.matches?.("select, input[type=password]");
  if (!isTyping && !event.ctrlKey && !event.metaKey && !event.altKey) {
    [...document.querySelectorAll("[aria-keyshortcuts]")]
      .find((button) => button.getAttribute("aria-keyshortcuts") === event.key.toUpperCase())
      ?.click();
  }
});
