<?xml version="1.0" encoding="UTF-8"?>
<!-- Paths that do not start with samples/ are those of tests/fixtures, so that each part is stored once. -->
<gresources>
  <gresource prefix="/org/partlens/Partlens/samples">
    <file compressed="true" alias="bracket.step">sheet/bracket.step</file>
    <file compressed="true" alias="rib.step">sheet/rib.step</file>
    <file alias="wing-rib.stpZ">aerospace/wing-rib.stpZ</file>
    <file compressed="true" alias="panel.step">sheet/panel.step</file>
    <file compressed="true" alias="bevelled-plate.step">bevels/closed-chains.step</file>
    <file compressed="true" alias="milled-block.step">machined/pockets.step</file>
    <file compressed="true" alias="turned-shaft.step">turned/shaft.step</file>
    <file compressed="true" alias="milled-block.stl">samples/pockets.stl</file>
    <file compressed="true" alias="rib-revised.step">compare/rib-deeper-joggle.step</file>
  </gresource>
</gresources>
