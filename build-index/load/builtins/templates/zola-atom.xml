{#- Zola gives a feed with no entries no date, where Atom asks for one. -#}
{%- set may_lack_date = true -%}
{%- include "__lazuli/atom.xml" -%}
