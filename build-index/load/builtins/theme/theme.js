// Comforts only: every page can be read and left without this.
const all = (selector) => document.querySelectorAll(selector);
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

const current = document.querySelector(".sidebar [aria-current]");
const sidebar = current?.closest(".sidebar");
function showCurrent() {
  const below = current.getBoundingClientRect().bottom - sidebar.getBoundingClientRect().top;
  if (below > sidebar.clientHeight * 0.8) sidebar.scrollTop += below - sidebar.clientHeight / 2;
}
if (current) showCurrent();
sidebar?.addEventListener("toggle", showCurrent);

for (const pre of navigator.clipboard ? all(".prose pre:not(.mermaid)") : []) {
  const button = make("button", { type: "button", className: "copy", textContent: "Copy", ariaLive: "polite" });
  button.addEventListener("click", async () => {
    const code = pre.cloneNode(true);
    for (const number of code.querySelectorAll(".giallo-ln")) number.remove();
    await navigator.clipboard.writeText(code.textContent.replace(/\n$/, ""));
    button.textContent = "Copied";
    setTimeout(() => Object.assign(button, { textContent: "Copy" }), 1500);
  });
  const frame = make("div", { className: "code" });
  pre.replaceWith(frame);
  frame.append(pre, button);
}

// What scrolls sideways must be within reach of the keyboard.
const overflows = new ResizeObserver((entries) => {
  for (const { target } of entries) if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
});
for (const box of all(".prose :is(pre, table, .math)")) overflows.observe(box);

const links = [...all(".contents > div a")];
const headings = links.map((link) => document.getElementById(link.getAttribute("href").slice(1)));
function markHeading() {
  const passed = headings.findLastIndex((heading) => heading?.getBoundingClientRect().top < 120);
  for (const [index, link] of links.entries()) link.ariaCurrent = index === passed ? "location" : null;
}
addEventListener("scroll", markHeading, { passive: true });
markHeading();

const folded = document.querySelector(".contents details");
folded?.addEventListener("click", ({ target }) => {
  if (target.closest("a")) folded.open = false;
});
