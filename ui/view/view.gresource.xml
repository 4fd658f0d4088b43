<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/partlens/Partlens/view">
    <file>legend-box.ui</file>
    <file>tool-strips.ui</file>
    <file>view.css</file>
    <file>viewport.ui</file>
    <file alias="icons/scalable/actions/pl-colours-symbolic.svg">icons/pl-colours-symbolic.svg</file>
    <file alias="icons/scalable/actions/pl-explode-symbolic.svg">icons/pl-explode-symbolic.svg</file>
    <file alias="icons/scalable/actions/pl-fit-symbolic.svg">icons/pl-fit-symbolic.svg</file>
    <file alias="icons/scalable/actions/pl-measure-symbolic.svg">icons/pl-measure-symbolic.svg</file>
    <file alias="icons/scalable/actions/pl-section-symbolic.svg">icons/pl-section-symbolic.svg</file>
    <file alias="icons/scalable/actions/pl-see-through-symbolic.svg">icons/pl-see-through-symbolic.svg</file>
    <file alias="icons/scalable/actions/pl-swap-symbolic.svg">icons/pl-swap-symbolic.svg</file>
    <file alias="icons/scalable/actions/pl-views-symbolic.svg">icons/pl-views-symbolic.svg</file>
  </gresource>
</gresources>
