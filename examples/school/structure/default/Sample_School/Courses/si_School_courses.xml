<?xml version="1.0" encoding="UTF-8"?>
<service-instance version="7.0">
  <id>5C0010000000000000000000000000A2</id>
  <name>School courses</name>
  <service-id>org.example.school.service.course</service-id>
  <workflow>lumis.standardworkflow</workflow>
  <workflow-permissions>
    <workflow-permission principal-id="5C0010000000000000000000000000E1"><role type="allow">editor</role></workflow-permission>
  </workflow-permissions>
  <dependencies>
    <dependency type="media_repository"><service-instance-id>5C0010000000000000000000000000A6</service-instance-id></dependency>
  </dependencies>
</service-instance>
