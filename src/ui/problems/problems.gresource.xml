<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine">
    <file>ond-problem-row.ui</file>
    <file>ond-problems-button.ui</file>
    <file alias="css/problems.css">problems.css</file>
  </gresource>
</gresources>
