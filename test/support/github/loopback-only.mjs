// Preloaded into the app under test. A request that would leave this machine is a fault, and ends the process unsent.
const send = globalThis.fetch;

globalThis.fetch = (url, init) => {
  const { hostname } = new URL(url);
  if (hostname === "127.0.0.1") return send(url, init);
  console.error(`The app tried to reach ${hostname}`);
  process.exit(70);
};
