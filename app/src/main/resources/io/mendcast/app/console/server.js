// Requests and the WebSocket, with the token if there is one.

const RETRY_MS = 1500;
const PICTURES_IN_FLIGHT = 3;

let current = null;

/** Drops the picture if the last one has not left yet. */
export function upload(makePicture) {
  if (current?.readyState === WebSocket.OPEN && current.bufferedAmount === 0) {
    current.send(makePicture());
  }
}

export function setToken(token) {
  sessionStorage.setItem("token", token);
}

/** Moves a token out of the address, where it would be bookmarked or shown on a shared screen. */
export function adoptToken() {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (token) {
    setToken(token);
    history.replaceState(null, "", location.pathname);
  }
}

/** Resolves to the reply's JSON, or rejects with the server's message and status. */
export async function ask(method, path, body) {
  const token = sessionStorage.getItem("token");
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  const reply = await fetch(path, { method, body, headers });
  if (!reply.ok) {
    throw Object.assign(new Error((await reply.text()).trim()), { status: reply.status });
  }
  return reply.json();
}

/** Stays connected. Pictures are asked for as fast as they are painted, and no faster. */
export function listen(handlers) {
  const address = new URL("api/live", location.href);
  address.protocol = address.protocol.replace("http", "ws");
  address.searchParams.set("token", sessionStorage.getItem("token") ?? "");
  const socket = new WebSocket(address);
  current = socket;
  const askForPicture = () => socket.readyState === WebSocket.OPEN && socket.send("next");
  socket.binaryType = "arraybuffer";
  socket.onopen = () => {
    Array.from({ length: PICTURES_IN_FLIGHT }, askForPicture);
    handlers.onOpen();
  };
  socket.onmessage = ({ data }) => {
    if (typeof data === "string") {
      handlers.onStatus(JSON.parse(data));
    } else {
      handlers.onPictures(data);
      requestAnimationFrame(askForPicture);
    }
  };
  socket.onclose = async () => {
    // A browser does not say why a WebSocket was refused, but a plain request to it does.
    handlers.onClose(await ask("GET", "api/live").catch((error) => error));
    setTimeout(() => listen(handlers), RETRY_MS);
  };
}
