<?xml version="1.0" encoding="UTF-8"?>
<workflowDefinition>
  <workflow id="lumis.standardworkflow" name="STR_STANDARD_WORKFLOW">
    <roles>
      <role id="author" name="STR_AUTHOR"/>
      <role id="editor" name="STR_EDITOR"/>
      <role id="chiefEditor" name="STR_CHIEF_EDITOR"/>
    </roles>
    <states>
      <state id="authoring" name="STR_STATE_DRAFT" isStart="true">
        <transitions>
          <transition id="submit" name="STR_SUBMIT">
            <finalState id="awaitingApproval"/>
            <permissions><permission id="author"/></permissions>
          </transition>
          <transition id="publish" name="STR_PUBLISH">
            <finalState id="approved"/>
            <permissions><permission id="editor"/><permission id="chiefEditor"/></permissions>
          </transition>
        </transitions>
      </state>
      <state id="awaitingApproval" name="STR_AWAITING_APPROVAL">
        <transitions>
          <transition id="approve" name="STR_APPROVE">
            <finalState id="approved"/>
            <permissions><permission id="editor"/><permission id="chiefEditor"/></permissions>
          </transition>
          <transition id="reject" name="STR_REJECT">
            <finalState id="authoring"/>
            <permissions><permission id="editor"/><permission id="chiefEditor"/></permissions>
          </transition>
        </transitions>
      </state>
      <state id="approved" name="STR_STATE_PUBLISHED" isPublished="true">
        <transitions>
          <transition id="requestArchiving" name="STR_REQUEST_ARCHIVING">
            <finalState id="awaitingArchiving"/>
            <permissions><permission id="author"/></permissions>
          </transition>
          <transition id="archive" name="STR_ARCHIVE">
            <finalState id="archived"/>
            <permissions><permission id="editor"/><permission id="chiefEditor"/></permissions>
          </transition>
        </transitions>
      </state>
      <state id="inRevision" name="STR_STATE_INREVISION" isRevision="true">
        <transitions>
          <!-- #include(xpath: "//state[@id='authoring']/transitions/transition") -->
          <!-- #include(xpath: "//state[@id='approved']/transitions/transition") -->
        </transitions>
      </state>
      <state id="awaitingArchiving" name="STR_AWAITING_ARCHIVING">
        <transitions>
          <!-- #include(xpath: "//state[@id='approved']/transitions/transition[@id='archive']") -->
          <transition id="keep" name="STR_KEEP_PUBLISHED">
            <finalState id="approved"/>
            <permissions><permission id="editor"/><permission id="chiefEditor"/></permissions>
          </transition>
        </transitions>
      </state>
      <state id="archived" name="STR_ARCHIVED" isArchived="true">
        <transitions>
          <!-- #include(xpath: "//state[@id='authoring']/transitions/transition") -->
        </transitions>
      </state>
    </states>
  </workflow>
</workflowDefinition>
