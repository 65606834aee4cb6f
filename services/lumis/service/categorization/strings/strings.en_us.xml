<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_CATEGORY_TREE">Category tree</string>
  <string id="STR_PARENT_CATEGORY">Parent category</string>
</strings>
