// The service worker. It stores the whole site at the first visit. Files with a hash in their name
// come from the store; the others from the network first, so that a reload brings a new version.
// A version's files stay until its last tab has closed, since that tab may still load some.

/** The build fills these in. */
declare const FILES: string[];
declare const VERSION: string;

interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

declare const registration: { scope: string };
declare const clients: { claim(): Promise<void> };

/** A network that is this slow is taken to be down. */
const PATIENCE_MS = 3000;
/** Several copies of the site can share an origin. */
const PREFIX = `satscope ${registration.scope} `;
const STORE = PREFIX + VERSION;

function on(type: string, listener: (event: WorkerEvent) => void): void {
  addEventListener(type, listener as EventListener);
}

async function answer(request: Request, path: string): Promise<Response> {
  const stored = await (await caches.open(STORE)).match(path, { ignoreVary: true });
  if (!stored) return fetch(request);
  if (path.startsWith("assets/")) return stored;
  const fresh = fetch(request.url, { cache: "no-cache", redirect: "error" }).then((response) =>
    response.ok ? response : stored,
  );
  const late = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, stored));
  return Promise.race([fresh.catch(() => stored), late]);
}

on("install", (event) => {
  const requests = FILES.map((file) => new Request(file, { cache: "no-cache" }));
  event.waitUntil(caches.open(STORE).then((store) => store.addAll(requests)));
});

on("activate", (event) => {
  const tidy = async () => {
    const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== STORE);
    await Promise.all(old.map((name) => caches.delete(name)));
    await clients.claim();
  };
  event.waitUntil(tidy());
});

on("fetch", (event) => {
  const { url, method } = event.request;
  if (method !== "GET" || !url.startsWith(registration.scope)) return;
  const path = url.slice(registration.scope.length).replace(/[?#].*/, "") || "index.html";
  if (FILES.includes(path)) event.respondWith(answer(event.request, path));
});

export {};
