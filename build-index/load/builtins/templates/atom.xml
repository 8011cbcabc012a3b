{%- set topic = term.name | default(value=section.title | default(value="")) -%}
{%- set home = section.permalink | default(value=config.base_url) -%}
{#- Zola 0.23 leaves out fractions of a second. -#}
{%- if zola_version %}{% set rfc3339 = "%FT%T%:z" %}{% else %}{% set rfc3339 = "%+" %}{% endif -%}
<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="{{ lang | replace(from="_", to="-") }}">
<title>{{ config.title | default(value="") }}{% if topic and config.title or topic and keeps_dash %} - {% endif %}{{ topic }}</title>
{% if config.description %}<subtitle>{{ config.description }}</subtitle>
{% endif -%}
<link href="{{ feed_url | replace(from=" ", to="%20") | escape_xml | safe }}" rel="self" type="application/atom+xml"/>
<link href="{{ home | replace(from=" ", to="%20") | escape_xml | safe }}" rel="alternate" type="text/html"/>
<generator>Lazuli</generator>
{% if last_updated or not may_lack_date %}<updated>{{ last_updated | default(value="1970-01-01") | date(format=rfc3339) }}</updated>
{% endif -%}
<id>{{ feed_url | replace(from=" ", to="%20") | escape_xml | safe }}</id>
{% for post in pages -%}
{% set url = post.permalink | replace(from=" ", to="%20") | escape_xml -%}
<entry xml:lang="{{ post.lang | replace(from="_", to="-") }}">
  <title>{{ post.title }}</title>
  <published>{{ post.date | date(format=rfc3339) }}</published>
  <updated>{{ post.updated | default(value=post.date) | date(format=rfc3339) }}</updated>
  {% for name in post.authors %}<author><name>{{ name }}</name></author>{% endfor -%}
  {% if not post.authors %}<author><name>{% if config.author %}{{ config.author }}{% else %}Unknown{% endif %}</name></author>{% endif %}
  <link href="{{ url | safe }}" rel="alternate" type="text/html"/>
  <id>{{ url | safe }}</id>
  {% if post.summary -%}
  <summary type="html">{{ post.summary | escape_xml | safe }}</summary>
  {%- else -%}
  <content type="html" xml:base="{{ url | safe }}">{{ post.content | escape_xml | safe }}</content>
  {%- endif %}
</entry>
{% endfor -%}
</feed>
