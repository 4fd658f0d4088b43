<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/partlens/Partlens/compare">
    <file>change-table.ui</file>
    <file>change-list.ui</file>
    <file>compare-page.ui</file>
  </gresource>
</gresources>
