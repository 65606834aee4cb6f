<?xml version="1.0" encoding="UTF-8"?>
<themeDefinition>
  <theme id="portico.theme.harbour" name="Harbour"/>
</themeDefinition>
