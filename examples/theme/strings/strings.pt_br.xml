<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_SKIP">Ir para o conteúdo</string>
  <string id="STR_MENU">Menu</string>
  <string id="STR_CLOSE_MENU">Fechar</string>
  <string id="STR_SETTINGS_FRAME">Cabeçalho e rodapé</string>
  <string id="STR_SETTING_HEADER_TONE">Cabeçalho</string>
  <string id="STR_TONE_LIGHT">Claro</string>
  <string id="STR_TONE_DARK">Escuro</string>
  <string id="STR_SETTING_SHOWS_NAME">Mostrar o nome ao lado do logotipo</string>
  <string id="STR_SETTING_SMALL_PRINT">Nota de rodapé</string>
  <string id="STR_SETTING_SMALL_PRINT_HINT">A última linha de cada página, como um aviso de direitos autorais.</string>
</strings>
