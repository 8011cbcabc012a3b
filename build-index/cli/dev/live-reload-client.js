// Runs in every page that `lazuli dev` serves. It styles through the CSSOM, which a site's CSP does not forbid.
(() => {
  const page = document.currentScript.dataset;
  let events;
  let overlay;

  function element(tag, style, ...children) {
    const node = document.createElement(tag);
    node.style.cssText = `all: revert; ${style}`;
    node.append(...children);
    return node;
  }

  function showErrors(errors) {
    overlay?.remove();
    if (errors === null) return;
    overlay = element(
      "dialog",
      `box-sizing: border-box; width: min(62rem, 94vw); max-width: none; padding: 24px 28px; border: 0;
       border-top: 4px solid #ff7b72; border-radius: 10px; outline: 0; background: #14182b; color: #e9ecf8;
       font: 15px/1.5 system-ui, sans-serif; text-align: left; box-shadow: 0 0 0 100vmax #000a`,
      element("h2", "margin: 0; font-size: 19px; color: #ff9d96", "The site did not build"),
      element("pre", "margin: 16px 0; white-space: pre-wrap; font: 14px/1.55 ui-monospace, monospace", errors),
      element(
        "p",
        "margin: 0; color: #a9b1d0",
        "This goes away once the error is fixed. Esc shows the last good page.",
      ),
    );
    overlay.id = "lazuli-errors";
    overlay.ariaLabel = "Build errors";
    document.body.append(overlay);
    overlay.showModal();
  }

  // Browsers allow few connections to one host, so a tab in the background gives up its own.
  function connect() {
    events?.close();
    if (document.hidden) return;
    events = new EventSource(page.events);
    events.onmessage = ({ data }) => {
      const { release, errors } = JSON.parse(data);
      if (release === page.release) showErrors(errors);
      else location.reload();
    };
  }

  document.addEventListener("visibilitychange", connect);
  connect();
})();
