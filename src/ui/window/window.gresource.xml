<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine">
    <file>ond-banner.ui</file>
    <file>ond-channel-list.ui</file>
    <file>ond-channel-row.ui</file>
    <file>ond-status-bar.ui</file>
    <file>ond-window.ui</file>
    <file alias="css/window.css">window.css</file>
  </gresource>
</gresources>
