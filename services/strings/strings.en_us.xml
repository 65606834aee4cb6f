<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_LIST">List</string>
  <string id="STR_QUICK_LIST">Quick list</string>
  <string id="STR_DETAILS">Details</string>
  <string id="STR_TITLE">Title</string>
  <string id="STR_INTRODUCTION">Introduction</string>
  <string id="STR_CONTENT">Content</string>
  <string id="STR_IMAGE">Image</string>
  <string id="STR_KEYWORDS">Keywords</string>
  <string id="STR_YES">Yes</string>
  <string id="STR_NO">No</string>
  <string id="STR_HOME">Home</string>
  <string id="STR_PAGE">Page</string>
  <string id="STR_PAGINATION">Pages</string>
  <string id="STR_PREVIOUS">Previous</string>
  <string id="STR_NEXT">Next</string>
  <string id="STR_NO_ITEMS">Nothing has been published here yet.</string>
  <string id="STR_NOT_FOUND">Page not found</string>
  <string id="STR_NOT_FOUND_ADVICE">The address may be mistyped, or the page may have been removed.</string>
  <string id="STR_GO_HOME">Go to the home page</string>
</strings>
