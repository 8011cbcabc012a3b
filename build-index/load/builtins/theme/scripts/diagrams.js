// Draws each `pre.mermaid`. One that Mermaid cannot read keeps showing its text.
(async () => {
  const isDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const followsReader = getComputedStyle(document.documentElement).colorScheme.includes("dark");
  mermaid.initialize({ startOnLoad: false, theme: isDark && followsReader ? "dark" : "default" });
  for (const node of document.querySelectorAll("pre.mermaid:not([data-processed])")) {
    if (await mermaid.parse(node.textContent, { suppressErrors: true })) await mermaid.run({ nodes: [node] });
  }
})();
