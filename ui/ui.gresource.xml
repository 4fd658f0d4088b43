<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/partlens/Partlens">
    <file>style.css</file>
  </gresource>
  <gresource prefix="/org/partlens/Partlens/icons">
    <file alias="scalable/apps/org.partlens.Partlens-symbolic.svg">icons/org.partlens.Partlens-symbolic.svg</file>
    <file alias="scalable/apps/org.partlens.Partlens.svg">icons/org.partlens.Partlens.svg</file>
    <file alias="scalable/actions/pl-isolate-symbolic.svg">icons/pl-isolate-symbolic.svg</file>
    <file alias="scalable/actions/pl-translucent-symbolic.svg">icons/pl-translucent-symbolic.svg</file>
  </gresource>
  <gresource prefix="/org/partlens/Partlens/ui">
    <file preprocess="xml-stripblanks">widgets/progress-card.ui</file>
    <file preprocess="xml-stripblanks">tree/feature-tree.ui</file>
    <file preprocess="xml-stripblanks">tree/product-tree.ui</file>
    <file preprocess="xml-stripblanks">tree/tree-list.ui</file>
    <file preprocess="xml-stripblanks">inspector/inspector.ui</file>
    <file preprocess="xml-stripblanks">inspector/table-view.ui</file>
    <file preprocess="xml-stripblanks">checks/rules-page.ui</file>
    <file preprocess="xml-stripblanks">flat/flat-canvas.ui</file>
    <file preprocess="xml-stripblanks">flat/flat-view.ui</file>
    <file preprocess="xml-stripblanks">suppress/suppress-bar.ui</file>
    <file preprocess="xml-stripblanks">export/export-dialog.ui</file>
    <file preprocess="xml-stripblanks">browser/browser.ui</file>
    <file preprocess="xml-stripblanks">browser/mesh-tolerance.ui</file>
    <file preprocess="xml-stripblanks">window/menus.ui</file>
    <file preprocess="xml-stripblanks">window/start-page.ui</file>
    <file preprocess="xml-stripblanks">window/tab.ui</file>
    <file preprocess="xml-stripblanks">window/warning-bar.ui</file>
    <file preprocess="xml-stripblanks">window/window.ui</file>
    <file preprocess="xml-stripblanks">app/preferences.ui</file>
    <file preprocess="xml-stripblanks">app/shortcuts.ui</file>
  </gresource>
</gresources>
