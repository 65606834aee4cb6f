<?xml version="1.0" encoding="UTF-8"?>
<channel version="7.0">
  <id>5C0010000000000000000000000000C3</id>
  <parent-id>5C0010000000000000000000000000C1</parent-id>
  <name>Administration</name>
  <position>2</position>
</channel>
