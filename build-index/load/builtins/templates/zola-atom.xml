{#- Zola gives a feed with no entries no date, where Atom asks for one. -#}
{%- set may_lack_date = true -%}
{#- Zola starts a tag's feed title with a dash even where the site has no title. -#}
{%- set keeps_dash = true -%}
{%- include "__lazuli/atom.xml" -%}
