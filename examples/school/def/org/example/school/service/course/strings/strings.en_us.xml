<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_COURSES">Courses</string>
  <string id="STR_AREA">Area</string>
  <string id="STR_THIS_TERM">This term</string>
</strings>
