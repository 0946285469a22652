import { words } from "./dom.js";

const { desk, post } = document.body.dataset;
const ANSWER_MS = 10000;
const PRESENCE_MS = 2500; // a post that stops answering is taken to have only a telephone
const SILENCE_MS = 3000; // the server speaks at least once a second

export function address(path, query = {}) {
  const given = Object.entries({ post, lang: document.documentElement.lang, ...query }).filter(([, value]) => value);
  return `/api/v1${path.startsWith("/") ? path : `/desks/${desk}/${path}`}?${new URLSearchParams(given)}`;
}

// Never throws: what went wrong comes back as `error`.
export async function call(path, { body, query, method = body ? "POST" : "GET" } = {}) {
  try {
    const response = await fetch(address(path, query), {
      method,
      headers: { "Content-Type": "application/json", "X-Forgalom": "1" },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(ANSWER_MS),
    });
    return await response.json();
  } catch (error) {
    return { error: words.unsent ?? error.message, unanswered: true };
  }
}

// Shows each view that the server sends, and says at once when they stop coming.
export function follow(query, show, setOnline) {
  let source;
  let watchdog;
  let answered = Date.now();
  const expectWithin = (ms) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(() => {
      setOnline(false);
      connect();
    }, ms);
  };
  function connect() {
    source?.close();
    source = new EventSource(address("events", query()));
    source.onmessage = (event) => {
      expectWithin(SILENCE_MS);
      if (!navigator.onLine) return;
      if (Date.now() - answered > PRESENCE_MS) {
        answered = Date.now();
        call("presence", { method: "POST" });
      }
      setOnline(true);
      show(JSON.parse(event.data));
    };
    source.onerror = () => setOnline(false);
    expectWithin(SILENCE_MS);
  }
  addEventListener("offline", () => setOnline(false));
  connect();
  return connect;
}
