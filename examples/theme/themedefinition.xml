<?xml version="1.0" encoding="UTF-8"?>
<themeDefinition>
  <theme id="org.example.scaffold" name="Scaffold"/>
  <css src="theme.css"/>
  <!-- The admin shows these under Appearance, and layouts get them in `appearance`. Their types are in settings.ts. -->
  <settings>
    <group id="frame" name="STR_SETTINGS_FRAME">
      <field id="headerTone" name="STR_SETTING_HEADER_TONE">
        <options>
          <option value="light" text="STR_TONE_LIGHT"/>
          <option value="dark" text="STR_TONE_DARK"/>
        </options>
      </field>
      <field id="showsName" name="STR_SETTING_SHOWS_NAME" dataType="boolean" defaultValue="true"/>
      <field id="smallPrint" name="STR_SETTING_SMALL_PRINT"/>
    </group>
  </settings>
</themeDefinition>
