<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_NAVIGATION">Navegação</string>
  <string id="STR_MENU">Menu principal</string>
  <string id="STR_SECTION_MENU">Nesta seção</string>
  <string id="STR_BREADCRUMB">Trilha de navegação</string>
  <string id="STR_LANGUAGES">Idiomas</string>
  <string id="STR_HEADING">Título da página</string>
</strings>
