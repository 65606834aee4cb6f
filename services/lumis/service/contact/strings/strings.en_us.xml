<?xml version="1.0" encoding="UTF-8"?>
<strings>
  <string id="STR_CONTACT">Contact form</string>
  <string id="STR_MESSAGES">Messages</string>
  <string id="STR_MESSAGE">Message</string>
  <string id="STR_EMAIL">Email</string>
  <string id="STR_THANKS">Thank you. We have your message.</string>
</strings>
