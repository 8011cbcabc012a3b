{#- Zola puts a name in `author`, where RSS asks for an email address. -#}
{%- set names_in_author = true -%}
{#- Zola starts a tag's feed title with a dash even where the site has no title. -#}
{%- set keeps_dash = true -%}
{%- include "__lazuli/rss.xml" -%}
