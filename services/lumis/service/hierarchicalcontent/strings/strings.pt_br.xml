<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_PATTERN_PLAIN">Página simples</string>
  <string id="STR_PATTERN_PLAIN_ABOUT">Um título e texto</string>
  <string id="STR_PATTERN_LANDING">Página de destaque</string>
  <string id="STR_PATTERN_LANDING_ABOUT">Uma grande abertura, três cartões e as últimas notícias</string>
  <string id="STR_PATTERN_SECTION">Capa de seção</string>
  <string id="STR_PATTERN_SECTION_ABOUT">Uma introdução e a lista das páginas abaixo dela</string>
  <string id="STR_LATEST_NEWS">Últimas notícias</string>
  <string id="STR_IN_THIS_SECTION">Nesta seção</string>
  <string id="STR_PAGES">Páginas</string>
  <string id="STR_PARENT_PAGE">Abaixo de</string>
  <string id="STR_HIDDEN_FROM_MENUS">Ocultar dos menus</string>
  <string id="STR_PAGES_MENU">Menu de páginas</string>
  <string id="STR_PAGES_TRAIL">Trilha de páginas</string>
  <string id="STR_LEADS_TO">Levar a outro endereço</string>
  <string id="STR_LAYOUT">Layout</string>
  <string id="STR_SHARE_IMAGE">Imagem para compartilhar e para listas</string>
  <string id="STR_PRIMARY_CONTENT">Mostrar também como a capa da seção</string>
</strings>
