<?xml version="1.0" encoding="UTF-8"?>
<channel version="7.0">
  <id>5C0010000000000000000000000000C1</id>
  <parent-id>00000000F00000000000000000000001</parent-id>
  <name>Sample School</name>
  <default-page-template-id>5C0010000000000000000000000000B3</default-page-template-id>
  <cache-pages>ENABLED</cache-pages>
  <themes><theme>org.example.school.theme.school</theme></themes>
  <locale><supported-locales><locale>en_US</locale></supported-locales></locale>
  <local-group-prefix>school</local-group-prefix>
  <groups>
    <group alias="publishers"><id>5C0010000000000000000000000000E1</id><name>STR_PORTAL_PUBLISHERS_GROUP_NAME</name></group>
  </groups>
</channel>
