<?xml version="1.0" encoding="UTF-8"?>
<service-instance version="7.0">
  <id>5C0010000000000000000000000000A1</id>
  <name>School pages</name>
  <service-id>lumis.service.hierarchicalcontent</service-id>
  <workflow>lumis.standardworkflow</workflow>
  <workflow-permissions>
    <workflow-permission principal-id="5C0010000000000000000000000000E1"><role type="allow">editor</role></workflow-permission>
  </workflow-permissions>
  <dependencies>
    <dependency type="media_repository"><service-instance-id>5C0010000000000000000000000000A6</service-instance-id></dependency>
    <dependency type="htmltemplate_repository"><service-instance-id>5C0010000000000000000000000000A8</service-instance-id></dependency>
    <dependency type="widget_repository"><service-instance-id>5C0010000000000000000000000000A5</service-instance-id></dependency>
  </dependencies>
</service-instance>
