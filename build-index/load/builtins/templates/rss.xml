{%- set topic = term.name | default(value=section.title | default(value="")) -%}
{%- set home = section.permalink | default(value=config.base_url) -%}
{%- set rfc822 = "%a, %d %b %Y %H:%M:%S %z" -%}
<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom">
<channel>
<title>{{ config.title | default(value="") }}{% if topic %} - {{ topic }}{% endif %}</title>
<link>{{ home | escape_xml | safe }}</link>
<description>{{ config.description | default(value="") }}</description>
<generator>Lazuli</generator>
<language>{{ lang }}</language>
<atom:link href="{{ feed_url | escape_xml | safe }}" rel="self" type="application/rss+xml"/>
{% if last_updated %}<lastBuildDate>{{ last_updated | date(format=rfc822) }}</lastBuildDate>
{% endif -%}
{% for post in pages -%}
{% set url = post.permalink | escape_xml -%}
<item>
  <title>{{ post.title }}</title>
  <pubDate>{{ post.date | date(format=rfc822) }}</pubDate>
  <author>{% if post.authors %}{{ post.authors | first }}{% elif config.author %}{{ config.author }}{% else %}Unknown{% endif %}</author>
  <link>{{ url | safe }}</link>
  <guid>{{ url | safe }}</guid>
  <description xml:base="{{ url | safe }}">
    {%- if post.summary %}{{ post.summary | escape_xml | safe }}{% else %}{{ post.content | escape_xml | safe }}{% endif -%}
  </description>
</item>
{% endfor -%}
</channel>
</rss>
