{#- Zola puts a name in `author`, where RSS asks for an email address. -#}
{%- set names_in_author = true -%}
{%- include "__lazuli/rss.xml" -%}
