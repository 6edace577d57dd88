// Joins the parts of the page to the server. All that it sends is put into the page as text.

import "./actions.js";
import { offerOwnVideo } from "./camera.js";
import { refreshChannel } from "./channel.js";
import { showCoding } from "./coding.js";
import { Figures } from "./figures.js";
import { showCase } from "./papers.js";
import { showCaptions, showPictures } from "./screens.js";
import { adoptToken, ask, listen, setToken } from "./server.js";

const main = document.querySelector("main");
const signIn = document.getElementById("sign-in");
let figures = null;

function showConnection(text, isLive) {
  const connection = document.getElementById("connection");
  if (connection.textContent !== text) {
    connection.textContent = text;
  }
  connection.classList.toggle("live", isLive);
}

function onStatus(status) {
  document.getElementById("subject").textContent = status.subject;
  if (status.streams.length === 0) {
    return;
  }
  if (!figures) {
    main.className = status.mode;
    figures = new Figures(status);
  }
  main.hidden = false;
  showCaptions(figures.add(status));
  showCoding(status.coding);
  showCase();
  offerOwnVideo(status);
  if (status.mode !== "receive") {
    refreshChannel();
  }
  const plan = status.streams.at(-1).plan;
  document.getElementById("plan").hidden = !plan;
  document.querySelector("#plan span").textContent = plan;
}

function onOpen() {
  // This may be another run of the server, with other totals.
  figures = null;
  signIn.hidden = true;
  showConnection("Live", true);
  // Spares the wait for the first report; without it, that one does as well.
  ask("GET", "api/status").then(onStatus, () => {});
}

function onClose({ status }) {
  signIn.hidden = status !== 401;
  const reasons = { 401: "Token missing or wrong", 403: "Open this page by IP address or as localhost" };
  showConnection(reasons[status] ?? "Reconnecting", false);
}

signIn.onsubmit = (event) => {
  event.preventDefault();
  setToken(document.getElementById("token").value);
};

adoptToken();
addEventListener("hashchange", adoptToken);
listen({ onOpen, onClose, onStatus, onPictures: showPictures });
