<?xml version="1.0" encoding="UTF-8"?>
<blockDefinition>
  <pattern id="plain" name="STR_PATTERN_PLAIN">
    <description>STR_PATTERN_PLAIN_ABOUT</description>
    <blocks>[{"type": "text", "fields": {}}]</blocks>
  </pattern>
  <pattern id="landing" name="STR_PATTERN_LANDING">
    <description>STR_PATTERN_LANDING_ABOUT</description>
    <blocks>[
      {"type": "hero", "fields": {}},
      {"type": "cards", "fields": {"cards": [{}, {}, {}]}},
      {"type": "list", "fields": {"title": "STR_LATEST_NEWS", "serviceInstanceId": {"instanceOf": "lumis.service.news"}, "count": 3}}
    ]</blocks>
  </pattern>
  <pattern id="section" name="STR_PATTERN_SECTION">
    <description>STR_PATTERN_SECTION_ABOUT</description>
    <blocks>[
      {"type": "text", "fields": {}},
      {"type": "list", "fields": {"title": "STR_IN_THIS_SECTION", "count": 24}}
    ]</blocks>
  </pattern>
</blockDefinition>
