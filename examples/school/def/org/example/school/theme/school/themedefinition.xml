<?xml version="1.0" encoding="UTF-8"?>
<themeDefinition>
  <theme id="org.example.school.theme.school" name="Sample School"/>
</themeDefinition>
