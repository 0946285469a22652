import { words } from "./dom.js";

const { desk, post } = document.body.dataset;
const ANSWER_MS = 10000;
const RETRY_MS = 4000;
const PAUSE_MS = 500;
const PRESENCE_MS = 2500; // a post that stops answering is taken to have only a telephone
const SILENCE_MS = 3000; // the server speaks at least once a second

export function address(path, query = {}) {
  const given = Object.entries({ post, lang: document.documentElement.lang, ...query }).filter(([, value]) => value);
  return `/api/v1${path.startsWith("/") ? path : `/desks/${desk}/${path}`}?${new URLSearchParams(given)}`;
}

// Never throws: what went wrong comes back as `error`.
export async function send(url, method, body, headers = {}) {
  try {
    const response = await fetch(url, {
      method,
      headers: { "Content-Type": "application/json", "X-Forgalom": "1", ...headers },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(ANSWER_MS),
    });
    const answer = await response.json();
    if (response.status === 401 && desk) location.reload(); // which shows the login form
    return answer;
  } catch (error) {
    return { error: words.unsent ?? error.message, unanswered: true };
  }
}

// A command that got no answer is sent again under the same key, so it acts once. Never later, when it may be stale.
async function sendOnce(url, body) {
  const headers = { "Idempotency-Key": crypto.getRandomValues(new Uint32Array(4)).join("-") };
  const giveUp = Date.now() + RETRY_MS;
  for (;;) {
    const answer = await send(url, "POST", body, headers);
    if (!answer.unanswered || Date.now() + PAUSE_MS > giveUp) return answer;
    await new Promise((resume) => setTimeout(resume, PAUSE_MS));
  }
}

export function call(path, { body, query, method = body ? "POST" : "GET" } = {}) {
  return path === "commands" ? sendOnce(address(path, query), body) : send(address(path, query), method, body);
}

// Shows each view that the server sends, and says at once when they stop coming.
export function follow(query, show, setOnline) {
  let source;
  let watchdog;
  let atPost = true;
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
    atPost = true;
    source = new EventSource(address("events", query()));
    source.onmessage = (event) => {
      expectWithin(SILENCE_MS);
      if (!navigator.onLine) return;
      if (atPost && Date.now() - answered > PRESENCE_MS) {
        answered = Date.now();
        call("presence", { method: "POST" }).then(({ taken }) => {
          atPost = taken !== false;
        });
      }
      setOnline(true);
      show(JSON.parse(event.data));
    };
    source.onerror = () => {
      setOnline(false);
      if (source.readyState === EventSource.CLOSED) call("/me"); // turned away: has the login ended?
    };
    expectWithin(SILENCE_MS);
  }
  addEventListener("offline", () => setOnline(false));
  connect();
  return connect;
}
