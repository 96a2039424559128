<?xml version="1.0" encoding="UTF-8"?>
{% set base = settings().base_iri %}
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="{{ interface_lang() }}">
  <id>{{ base }}feed.atom</id>
  <title>{{ title }}</title>
  <author><name>{{ settings().title }}</name></author>
  <updated>{{ updated }}</updated>
  <link rel="self" href="{{ own }}"/>
  <link rel="alternate" type="text/html" href="{{ url_for('pages.home', _external=true) }}"/>
  {% if following %}
  <link rel="next" href="{{ following }}"/>
  {% endif %}
  {% for news in entries %}
  {% set label, lang = news.heading.label_in(content_lang()) %}
  <entry>
    {# A feed reader shows an id once, so each change of a heading has its own. #}
    <id>{{ base }}headings/{{ news.heading.id }}?change={{ news.place[0] }}</id>
    <title xml:lang="{{ lang }}">{{ label }}</title>
    <updated>{{ news.time }}</updated>
    <category term="{{ news.event }}" label="{{ EVENTS[news.event] }}"/>
    <summary>{{ summary(news) }}</summary>
    <link rel="alternate" type="text/html" href="{{ url_for('pages.heading', id=news.heading.id, _external=true) }}"/>
    {% if news.event != "deleted" %}
    <link rel="alternate" type="text/turtle" href="{{ url_for('protocols.heading_data', id=news.heading.id, ending='ttl', lang=none, clang=none, _external=true) }}"/>
    {% endif %}
    <link rel="related" href="{{ settings().heading_uri(news.heading) }}"/>
  </entry>
  {% endfor %}
</feed>
