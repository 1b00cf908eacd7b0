// Fetches the playground when it is first wanted, so that other pages stay light.
(() => {
  const folder = new URL("playground/", document.currentScript.src);
  const home = document.getElementById("playground-home");
  let loading = null;

  function add(tag, properties) {
    return new Promise((onload, onerror) => {
      document.head.append(
        Object.assign(document.createElement(tag), properties, { onload, onerror }),
      );
    });
  }

  async function load() {
    await (loading ??= Promise.all([
      add("link", { rel: "stylesheet", href: new URL("page.css", folder) }),
      add("script", { src: new URL("page.js", folder) }),
    ]));
    return window.playground;
  }

  // A page that is opened as a file may load no others. Links then lead to a note that says so.
  if (location.protocol === "file:") {
    document.getElementById("playground-needs-server")?.classList.add("applies");
    home?.remove();
    return;
  }

  if (home) {
    load()
      .then((playground) => playground.fillPage(home))
      .catch(
        () => (home.textContent = "The playground did not load. Reload the page to try again."),
      );
  }

  function hasOpenEntries() {
    try {
      const start = `playground entry: ${location.pathname} `;
      return Object.keys(sessionStorage).some((key) => key.startsWith(start));
    } catch {
      return false;
    }
  }

  if (hasOpenEntries()) {
    load()
      .then((playground) => playground.reopenEntries())
      .catch(() => {}); // the entries keep their pictures
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest(".entry a.run");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    load()
      .then((playground) => playground.openInEntry(link))
      .catch(() => location.assign(link.href));
  });
})();
