<?xml version="1.0" encoding="UTF-8"?>
<channel version="7.0">
  <id>5C0010000000000000000000000000C2</id>
  <parent-id>5C0010000000000000000000000000C1</parent-id>
  <name>Courses</name>
  <position>1</position>
</channel>
