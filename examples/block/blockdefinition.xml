<?xml version="1.0" encoding="UTF-8"?>
<blockDefinition>
  <block id="scaffold" name="Scaffold" view="blocks/scaffold.tsx">
    <field id="title" name="STR_TITLE"/>
    <field id="text" name="STR_CONTENT" dataType="html"/>
    <field id="image" name="STR_IMAGE" dataType="image"/>
  </block>
</blockDefinition>
