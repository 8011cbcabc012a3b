{%- set topic = term.name | default(value=section.title | default(value="")) -%}
{%- set home = section.permalink | default(value=config.base_url) -%}
{%- set rfc822 = "%a, %d %b %Y %H:%M:%S %z" -%}
<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom"{% if not names_in_author %} xmlns:dc="http://purl.org/dc/elements/1.1/"{% endif %}>
<channel>
<title>{{ config.title | default(value="") }}{% if topic and config.title or topic and keeps_dash %} - {% endif %}{{ topic }}</title>
<link>{{ home | replace(from=" ", to="%20") | escape_xml | safe }}</link>
<description>{{ config.description | default(value="") }}</description>
<generator>Lazuli</generator>
<language>{{ lang | replace(from="_", to="-") }}</language>
<atom:link href="{{ feed_url | replace(from=" ", to="%20") | escape_xml | safe }}" rel="self" type="application/rss+xml"/>
{% if last_updated %}<lastBuildDate>{{ last_updated | date(format=rfc822) }}</lastBuildDate>
{% endif -%}
{% for post in pages -%}
{% set url = post.permalink | replace(from=" ", to="%20") | escape_xml -%}
<item>
  <title>{{ post.title }}</title>
  <pubDate>{{ post.date | date(format=rfc822) }}</pubDate>
  {% if post.authors %}{% set names = post.authors %}{% elif config.author %}{% set names = [config.author] %}{% else %}{% set names = [] %}{% endif -%}
  {% if names_in_author -%}
  <author>{% if names %}{{ names | first }}{% else %}Unknown{% endif %}</author>
  {%- else -%}
  {% for name in names %}<dc:creator>{{ name }}</dc:creator>{% endfor %}
  {%- endif %}
  <link>{{ url | safe }}</link>
  <guid>{{ url | safe }}</guid>
  <description xml:base="{{ url | safe }}">
    {%- if post.summary %}{{ post.summary | escape_xml | safe }}{% else %}{{ post.content | escape_xml | safe }}{% endif -%}
  </description>
</item>
{% endfor -%}
</channel>
</rss>
