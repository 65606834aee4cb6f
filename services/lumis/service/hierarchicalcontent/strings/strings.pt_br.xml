<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_PAGES">Páginas</string>
  <string id="STR_PARENT_PAGE">Abaixo de</string>
  <string id="STR_HIDDEN_FROM_MENUS">Ocultar dos menus</string>
</strings>
