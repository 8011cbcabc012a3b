# Every file in _data/ is a variable in every template. This one is `nav`.
- { text: Blog, to: /blog/ }
- { text: Blues, to: /blues/ }
- { text: Tags, to: /tags/ }
- { text: About, to: /about/ }
