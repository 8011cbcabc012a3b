<?xml version="1.0" encoding="UTF-8"?>
<sitemapindex xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
{% for url in sitemaps -%}
<sitemap><loc>{{ url | replace(from=" ", to="%20") | escape_xml | safe }}</loc></sitemap>
{% endfor -%}
</sitemapindex>
