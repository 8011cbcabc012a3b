- name: Egyptian blue
  colour: "#1034a6"
  since: Third millennium BC
  story: Sand, lime and copper, fired together. Often called the first synthetic pigment.
- name: Ultramarine
  colour: "#2b3fd4"
  since: Sixth century
  story: Ground from lapis lazuli, mined in Afghanistan. Its name means “beyond the sea”.
- name: Maya blue
  colour: "#73c2fb"
  since: First millennium
  story: Indigo, heated into clay. It has outlasted centuries of rain on temple walls.
- name: Prussian blue
  colour: "#003153"
  since: About 1706
  story: Found by accident in Berlin. It is the blue of blueprints, and of The Great Wave.
- name: Cobalt blue
  colour: "#0047ab"
  since: "1802"
  story: Cobalt and aluminium oxides, developed in France as a cheaper ultramarine.
- name: Cerulean
  colour: "#8fc1e3"
  since: About 1860
  story: A cool, steady blue of cobalt and tin, which painters took up for skies.
