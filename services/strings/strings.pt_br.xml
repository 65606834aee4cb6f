<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_LIST">Lista</string>
  <string id="STR_QUICK_LIST">Lista rápida</string>
  <string id="STR_DETAILS">Detalhes</string>
  <string id="STR_TITLE">Título</string>
  <string id="STR_INTRODUCTION">Introdução</string>
  <string id="STR_CONTENT">Conteúdo</string>
  <string id="STR_IMAGE">Imagem</string>
  <string id="STR_KEYWORDS">Palavras-chave</string>
  <string id="STR_YES">Sim</string>
  <string id="STR_NO">Não</string>
  <string id="STR_HOME">Início</string>
  <string id="STR_PAGE">Página</string>
  <string id="STR_PAGINATION">Páginas</string>
  <string id="STR_PREVIOUS">Anterior</string>
  <string id="STR_NEXT">Próxima</string>
  <string id="STR_NO_ITEMS">Ainda não há nada publicado aqui.</string>
  <string id="STR_NOT_FOUND">Página não encontrada</string>
  <string id="STR_NOT_FOUND_ADVICE">O endereço pode estar incorreto, ou a página pode ter sido removida.</string>
  <string id="STR_GO_HOME">Ir para a página inicial</string>
</strings>
