/** Before 0.22, Zola had other highlighting themes. These are the closest of today's, each with those it stands for. */
const STAND_INS: Record<string, string> = {
  nord: "nord base16-ocean-dark",
  "one-dark-pro": "one-dark two-dark OneHalfDark",
  "one-light": "OneHalfLight base16-ocean-light Tomorrow",
  "gruvbox-dark-medium": "gruvbox-dark zenburn",
  "gruvbox-light-medium": "gruvbox-light base16-atelierdune-light",
  "material-theme": "material-dark agola-dark",
  "material-theme-lighter": "material-light",
  "dark-plus": "visual-studio-dark",
  "github-light":
    "inspired-github ascetic-white bbedit cheerfully-light classic-modified idle ir-white subway-madrid subway-moscow",
  monokai: "monokai 1337",
  "ayu-dark": "ayu-dark",
  "ayu-light": "ayu-light",
  "ayu-mirage": "ayu-mirage",
  dracula: "dracula",
  "solarized-dark": "solarized-dark",
  "solarized-light": "solarized-light",
};

export function themeFor(older: string): string {
  const match = Object.entries(STAND_INS).find(([, names]) => names.split(" ").includes(older));
  return match?.[0] ?? (/light|white/i.test(older) ? "github-light" : "github-dark");
}
