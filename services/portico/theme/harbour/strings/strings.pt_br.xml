<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_SKIP">Pular para o conteúdo</string>
  <string id="STR_MADE_WITH">Publicado com Portico</string>
  <string id="STR_ADMIN">Administração</string>
</strings>
