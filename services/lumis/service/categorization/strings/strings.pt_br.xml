<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_CATEGORY_TREE">Árvore de categorias</string>
  <string id="STR_PARENT_CATEGORY">Categoria superior</string>
</strings>
