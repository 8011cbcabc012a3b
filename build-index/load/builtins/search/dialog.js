// The search dialog. It opens from a link to the results page, from an element with `data-search`, or by / or Ctrl+K.
// A page with no such element gets a button. `data-label` and the other `WORDS` on the script tag translate it.
(() => {
  const script = document.currentScript ?? document.querySelector('script[src*="/_search/dialog.js"]');
  // The page's own host answers, which may not be that of the base URL.
  const resultsPage = new URL(".", script.src).pathname;
  const WORDS = {
    label: "Search",
    close: "Close",
    found: "Results: {count}",
    none: "No results",
    all: "All results",
    failed: "Search is not available. Try again",
    ...script.dataset,
  };
  const OPENERS = `[data-search], a[href$="${CSS.escape(resultsPage)}"]`;
  const PAUSE_MS = 80;
  /** The prebuild fills in those of the site. */
  const LANGUAGES = [];

  const STYLE = `
:host { all: initial; color-scheme: inherit; font-family: inherit; --edge: color-mix(in srgb, CanvasText 16%, Canvas);
  --soft: color-mix(in srgb, CanvasText 72%, Canvas); --accent: var(--search-accent, light-dark(#2646c4, #a9bcff)); }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
dialog { width: min(40rem, 100vw - 24px); max-width: none; max-height: min(40rem, 84dvh); margin: min(10dvh, 8vw) auto auto;
  padding: 0; border: 1px solid var(--edge); border-radius: 12px; background: Canvas; color: CanvasText;
  box-shadow: 0 16px 48px #0004; font-size: 16px; line-height: 1.45; overflow: hidden; }
dialog[open] { display: flex; flex-direction: column; }
dialog::backdrop { background: #0b0e1699; }
form { display: flex; gap: 12px; align-items: center; padding: 4px 16px; border-bottom: 2px solid var(--edge); }
form:has(input:focus) { border-color: var(--accent); }
input { flex: 1; min-width: 0; padding: 12px 0; border: 0; outline: 0; background: none; color: inherit; font: inherit; font-size: 18px; }
input::placeholder { color: var(--soft); }
button { padding: 4px 10px; border: 1px solid var(--edge); border-radius: 6px; background: Canvas; color: var(--soft); font: inherit; font-size: 14px; cursor: pointer; }
#open { position: fixed; z-index: 1000; inset: auto 16px 16px auto; padding: 10px 18px; border-radius: 24px; color: CanvasText; box-shadow: 0 2px 12px #0003; }
#results { overflow-y: auto; overscroll-behavior: contain; }
#results a { display: block; margin: 6px 8px; padding: 8px 10px; border-radius: 8px; color: inherit; text-decoration: none; overflow-wrap: anywhere; }
#results a:hover, #results [aria-selected="true"] { background: color-mix(in srgb, var(--accent) 10%, Canvas); }
#results [aria-selected="true"] { outline: 2px solid var(--accent); outline-offset: -2px; }
b { font-weight: 600; }
b + span:not(:empty)::before { content: " › "; }
small { display: block; margin-top: 2px; color: var(--soft); font-size: 14px; }
mark { background: none; color: var(--accent); font-weight: 600; }
#end { display: flex; justify-content: space-between; color: var(--soft); font-size: 14px; }
#end > :not(:empty) { padding: 10px 18px; }
#end a { color: var(--accent); }
@media print { #open { display: none; } }`;

  const host = document.createElement("lazuli-search");
  const root = host.attachShadow({ mode: "open" });
  // A Content-Security-Policy that forbids inline styles allows this.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLE);
  root.adoptedStyleSheets = [sheet];

  function element(name, attributes, ...children) {
    const made = document.createElement(name);
    for (const [attribute, value] of Object.entries(attributes)) made.setAttribute(attribute, value);
    made.append(...children);
    return made;
  }

  const input = element("input", {
    role: "combobox",
    "aria-label": WORDS.label,
    "aria-controls": "results",
    "aria-expanded": false,
    "aria-autocomplete": "list",
    placeholder: WORDS.label,
    maxlength: 500,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: false,
    enterkeyhint: "search",
  });
  const close = element("button", { type: "button" }, WORDS.close);
  const form = element("form", {}, input, close);
  const list = element("div", { id: "results", role: "listbox", "aria-label": WORDS.label, hidden: "" });
  const status = element("span", { role: "status" });
  const all = element("a", { hidden: "" }, WORDS.all);
  const end = element("div", { id: "end" }, status, all);
  const dialog = element("dialog", { "aria-label": WORDS.label }, form, list, end);
  root.append(dialog);

  let selected = -1;
  let timer;
  let asking = new AbortController();
  /** The query whose results are on show. */
  let shown = "";

  function open() {
    if (!dialog.open) dialog.showModal();
    input.select();
  }

  function parameters() {
    const query = new URLSearchParams({ q: input.value });
    const { lang = pageLanguage(), section, tag } = script.dataset;
    for (const [name, value] of Object.entries({ lang, section, tag })) if (value) query.set(name, value);
    return query;
  }

  /** A theme may claim a language that the site does not have. */
  function pageLanguage() {
    const { lang } = document.documentElement;
    return LANGUAGES.length > 1 && [lang, lang.split("-")[0]].find((code) => LANGUAGES.includes(code));
  }

  async function ask() {
    clearTimeout(timer);
    asking.abort();
    asking = new AbortController();
    const { signal } = asking;
    const text = input.value;
    if (!text.trim()) return show(text, [], "");
    try {
      const response = await fetch(`${resultsPage.slice(0, -1)}?${parameters()}`, { signal });
      const { total, results } = await response.json();
      show(text, results, total > 0 ? WORDS.found.replace("{count}", total) : WORDS.none);
      all.href = `${resultsPage}?${parameters()}`;
      all.hidden = total <= results.length;
    } catch {
      if (!signal.aborted) show("", [], WORDS.failed);
    }
  }

  function show(text, results, message) {
    list.replaceChildren(...results.map(optionOf));
    shown = text;
    list.hidden = results.length === 0;
    all.hidden = true;
    input.setAttribute("aria-expanded", results.length > 0);
    status.textContent = message;
    select(0);
  }

  function optionOf({ url, title, heading, excerpt }, index) {
    const lines = element("small", {});
    lines.innerHTML = excerpt;
    const attributes = { id: `result-${index}`, role: "option", href: url, tabindex: -1 };
    return element("a", attributes, element("b", {}, title), element("span", {}, heading ?? ""), " ", lines);
  }

  function select(index) {
    const options = [...list.children];
    selected = options.length > 0 ? (index + options.length) % options.length : -1;
    for (const option of options) option.setAttribute("aria-selected", option === options[selected]);
    if (selected === -1) return input.removeAttribute("aria-activedescendant");
    input.setAttribute("aria-activedescendant", options[selected].id);
    options[selected].scrollIntoView({ block: "nearest" });
  }

  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(ask, PAUSE_MS);
  });
  dialog.addEventListener("keydown", (event) => {
    // The theme's own shortcuts see only the host, and would take typing for commands.
    event.stopPropagation();
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || event.isComposing) return;
    event.preventDefault();
    select(selected + step);
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (shown !== input.value) await ask();
    list.children[selected]?.click();
  });
  dialog.addEventListener("click", ({ target, ctrlKey, metaKey }) => {
    // A heading of this very page loads nothing, so the dialog would stay.
    const isLeaving = target.closest("a") && !ctrlKey && !metaKey;
    if (isLeaving || target === dialog || target === close) dialog.close();
  });

  document.addEventListener("click", (event) => {
    if (!event.target.closest?.(OPENERS) || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    open();
  });
  document.addEventListener("keydown", (event) => {
    const [target] = event.composedPath();
    const isTyping = target.isContentEditable || target.matches?.("input, textarea, select");
    const isCommand = event.ctrlKey || event.metaKey;
    if (event.defaultPrevented || !(isCommand ? event.key === "k" : event.key === "/" && !isTyping)) return;
    event.preventDefault();
    open();
  });

  function install() {
    const openers = document.querySelectorAll(OPENERS);
    for (const opener of openers) opener.setAttribute("aria-haspopup", "dialog");
    if (openers.length === 0) {
      const button = element("button", { id: "open", type: "button", "aria-haspopup": "dialog" }, WORDS.label);
      button.addEventListener("click", open);
      root.prepend(element("div", { role: "search" }, button));
    }
    document.body.append(host);
  }

  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", install);
  else install();
})();
