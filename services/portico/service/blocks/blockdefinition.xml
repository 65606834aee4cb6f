<?xml version="1.0" encoding="UTF-8"?>
<blockDefinition>
  <block id="text" name="STR_BLOCK_TEXT" icon="type">
    <description>STR_BLOCK_TEXT_ABOUT</description>
    <field id="html" name="STR_BLOCK_TEXT" dataType="html"/>
  </block>
  <block id="image" name="STR_IMAGE" icon="image">
    <description>STR_BLOCK_IMAGE_ABOUT</description>
    <field id="image" name="STR_IMAGE" dataType="image"/>
    <field id="alt" name="STR_BLOCK_ALT" maxLength="1000" isSearchable="false"/>
    <field id="isDecoration" name="STR_BLOCK_DECORATION" dataType="boolean"/>
    <field id="caption" name="STR_BLOCK_CAPTION" maxLength="1000"/>
    <field id="url" name="STR_BLOCK_LINK" dataType="url" isSearchable="false"/>
  </block>
  <block id="gallery" name="STR_BLOCK_GALLERY" icon="images">
    <description>STR_BLOCK_GALLERY_ABOUT</description>
    <field id="images" name="STR_BLOCK_IMAGES" dataType="list">
      <field id="entry" name="STR_IMAGE" dataType="group">
        <field id="image" name="STR_IMAGE" dataType="image"/>
        <field id="alt" name="STR_BLOCK_ALT" maxLength="1000" isSearchable="false"/>
        <field id="isDecoration" name="STR_BLOCK_DECORATION" dataType="boolean"/>
        <field id="caption" name="STR_BLOCK_CAPTION" maxLength="1000"/>
      </field>
    </field>
  </block>
  <block id="hero" name="STR_BLOCK_HERO" icon="panel-top" isPageHeading="true">
    <description>STR_BLOCK_HERO_ABOUT</description>
    <field id="title" name="STR_TITLE" maxLength="255"/>
    <field id="text" name="STR_BLOCK_TEXT" dataType="text"/>
    <field id="image" name="STR_IMAGE" dataType="image"/>
    <field id="alt" name="STR_BLOCK_ALT" maxLength="1000" isSearchable="false"/>
    <field id="isDecoration" name="STR_BLOCK_DECORATION" dataType="boolean"/>
    <field id="buttons" name="STR_BLOCK_BUTTONS" dataType="list" maxLength="3">
      <field id="button" name="STR_BLOCK_BUTTON" dataType="group">
        <field id="label" name="STR_BLOCK_LABEL" required="true" maxLength="200" isSearchable="false"/>
        <field id="url" name="STR_BLOCK_LINK" dataType="url" required="true" isSearchable="false"/>
      </field>
    </field>
  </block>
  <block id="button" name="STR_BLOCK_BUTTON" icon="mouse-pointer-click">
    <description>STR_BLOCK_BUTTON_ABOUT</description>
    <field id="label" name="STR_BLOCK_LABEL" required="true" maxLength="200" isSearchable="false"/>
    <field id="url" name="STR_BLOCK_LINK" dataType="url" required="true" isSearchable="false"/>
  </block>
  <block id="cards" name="STR_BLOCK_CARDS" icon="layout-grid">
    <description>STR_BLOCK_CARDS_ABOUT</description>
    <start>{"cards": [{}, {}, {}]}</start>
    <field id="cards" name="STR_BLOCK_CARDS" dataType="list" maxLength="24">
      <field id="card" name="STR_BLOCK_CARD" dataType="group">
        <field id="title" name="STR_TITLE" maxLength="255"/>
        <field id="text" name="STR_BLOCK_TEXT" dataType="text"/>
        <field id="image" name="STR_IMAGE" dataType="image"/>
        <field id="alt" name="STR_BLOCK_ALT" maxLength="1000" isSearchable="false"/>
        <field id="isDecoration" name="STR_BLOCK_DECORATION" dataType="boolean"/>
        <field id="url" name="STR_BLOCK_LINK" dataType="url" isSearchable="false"/>
      </field>
    </field>
  </block>
  <block id="columns" name="STR_BLOCK_COLUMNS" icon="columns">
    <description>STR_BLOCK_COLUMNS_ABOUT</description>
    <start>{"columns": [[], []]}</start>
    <field id="columns" name="STR_BLOCK_COLUMNS" dataType="list" maxLength="4">
      <field id="column" name="STR_BLOCK_COLUMN" dataType="blocks"/>
    </field>
  </block>
  <block id="quote" name="STR_BLOCK_QUOTE" icon="quote">
    <description>STR_BLOCK_QUOTE_ABOUT</description>
    <field id="text" name="STR_BLOCK_TEXT" dataType="text"/>
    <field id="source" name="STR_BLOCK_SOURCE" maxLength="255"/>
  </block>
  <block id="accordion" name="STR_BLOCK_ACCORDION" icon="list-collapse">
    <description>STR_BLOCK_ACCORDION_ABOUT</description>
    <start>{"sections": [{}, {}]}</start>
    <field id="sections" name="STR_BLOCK_SECTIONS" dataType="list">
      <field id="section" name="STR_BLOCK_SECTION" dataType="group">
        <field id="title" name="STR_TITLE" maxLength="255"/>
        <field id="html" name="STR_BLOCK_TEXT" dataType="html"/>
      </field>
    </field>
  </block>
  <block id="callout" name="STR_BLOCK_CALLOUT" icon="megaphone">
    <description>STR_BLOCK_CALLOUT_ABOUT</description>
    <field id="title" name="STR_TITLE" maxLength="255"/>
    <field id="html" name="STR_BLOCK_TEXT" dataType="html"/>
  </block>
  <block id="table" name="STR_BLOCK_TABLE" icon="table">
    <description>STR_BLOCK_TABLE_ABOUT</description>
    <start><![CDATA[{"html": "<table><tr><th></th><th></th><th></th></tr><tr><td></td><td></td><td></td></tr><tr><td></td><td></td><td></td></tr></table>"}]]></start>
    <field id="caption" name="STR_BLOCK_CAPTION" maxLength="1000"/>
    <field id="html" name="STR_BLOCK_TABLE" dataType="html"/>
  </block>
  <block id="files" name="STR_FILES" icon="paperclip">
    <description>STR_BLOCK_FILES_ABOUT</description>
    <field id="title" name="STR_TITLE" maxLength="255"/>
    <field id="files" name="STR_FILES" dataType="list">
      <field id="file" name="STR_FILE" dataType="document"/>
    </field>
  </block>
  <block id="figures" name="STR_BLOCK_FIGURES" icon="hash">
    <description>STR_BLOCK_FIGURES_ABOUT</description>
    <start>{"figures": [{}, {}, {}]}</start>
    <field id="figures" name="STR_BLOCK_FIGURES" dataType="list" maxLength="12">
      <field id="figure" name="STR_BLOCK_FIGURE" dataType="group">
        <field id="number" name="STR_BLOCK_NUMBER" maxLength="30"/>
        <field id="label" name="STR_BLOCK_LABEL" maxLength="200"/>
      </field>
    </field>
  </block>
  <block id="divider" name="STR_BLOCK_DIVIDER" icon="minus">
    <description>STR_BLOCK_DIVIDER_ABOUT</description>
  </block>
  <block id="embed" name="STR_BLOCK_EMBED" icon="play">
    <description>STR_BLOCK_EMBED_ABOUT</description>
    <field id="url" name="STR_ADDRESS" dataType="url" isSearchable="false"/>
    <field id="file" name="STR_FILE" dataType="media"/>
    <field id="title" name="STR_TITLE" maxLength="255"/>
    <field id="caption" name="STR_BLOCK_CAPTION" maxLength="1000"/>
  </block>
  <block id="list" name="STR_BLOCK_LIST" icon="newspaper">
    <description>STR_BLOCK_LIST_ABOUT</description>
    <start>{"count": 3}</start>
    <field id="title" name="STR_TITLE" maxLength="255"/>
    <field id="serviceInstanceId" name="STR_BLOCK_LIST_OF" dataType="guid"/>
    <field id="count" name="STR_BLOCK_COUNT" dataType="integer" minimumValue="1" maximumValue="24"/>
  </block>
  <block id="interface" name="STR_BLOCK_INTERFACE" icon="puzzle">
    <description>STR_BLOCK_INTERFACE_ABOUT</description>
    <field id="serviceInstanceId" name="STR_BLOCK_FEATURE" dataType="guid"/>
    <field id="interfaceId" name="STR_BLOCK_VIEW" maxLength="255" isSearchable="false"/>
  </block>
  <block id="shared" name="STR_BLOCK_SHARED" icon="repeat">
    <description>STR_BLOCK_SHARED_ABOUT</description>
    <field id="item" name="STR_BLOCK_SHARED" dataType="reference" foreignServiceId="portico.service.blocks"/>
    <field id="widget" name="STR_ID" dataType="guid" display="false"/>
  </block>
</blockDefinition>
